// Ties the list, the search and the controls to the board. Text from the data is only ever set as textContent.
import { BoardView } from "./board-view.js";

const MOST_PARTS_OFFERED = 12;
const MOST_LABELLED_MARKERS = 40;
const FILM_ORDER = ["copper", "mask", "paste", "silk"];

const one = (selector) => document.querySelector(selector);
const all = (selector) => [...document.querySelectorAll(selector)];

const data = await readData();
const entriesByLabel = new Map(data.entries.map((entry) => [entry.label, entry]));
const entries = all("#entries details").map((element) => ({
  ...entriesByLabel.get(element.dataset.label),
  element,
  words: `${element.dataset.rule} ${element.querySelector("summary").textContent}`.toUpperCase(),
}));
const state = { side: "top", entry: undefined, chosen: undefined };
const view = new BoardView(one("canvas"), data, {
  onPick: ({ entry, finding }) => choose(entry, finding),
  onPoint: showPosition,
});

async function readData() {
  const bytes = Uint8Array.from(atob(one("#data").textContent), (character) => character.charCodeAt(0));
  return new Response(new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip"))).json();
}

function showPosition({ x, y }) {
  const figure = (units) =>
    (units / data.unit.size).toLocaleString(document.documentElement.lang, { maximumFractionDigits: 2 });
  one("#position").textContent = `X ${figure(x - data.origin.x)}  Y ${figure(data.origin.y - y)} ${data.unit.name}`;
}

function showSide(side, layerIds = [`copper-${side}`, `mask-${side}`, `silk-${side}`, "drill"]) {
  state.side = side;
  for (const box of all("[data-layer]")) box.checked = [...layerIds, "outline"].includes(box.dataset.layer);
  for (const button of all("[data-side]")) button.ariaPressed = String(button.dataset.side === side);
  showTickedLayers();
  showMarkers();
}

/** The far side first, then the copper towards the eye, then the near side's films, then the holes. */
function showTickedLayers() {
  const ticked = all("[data-layer]:checked").map((box) => box.dataset.layer);
  const height = (layer) => {
    const film = FILM_ORDER.findIndex((name) => layer.id.startsWith(name));
    if (film < 0) return Number.MAX_VALUE;
    const aboveTop =
      film === 0 ? -data.layers.indexOf(layer) : layer.id.endsWith("top") ? film : -data.layers.length - film;
    return state.side === "top" ? aboveTop : -aboveTop;
  };
  const layers = data.layers.filter(({ id }) => ticked.includes(id));
  view.show(
    layers.sort((a, b) => height(a) - height(b)),
    state.side,
  );
}

/** Every place of the open entry, or with none open the worst place of each entry in the list. */
function showMarkers() {
  const listed = state.entry ? [state.entry] : entries.filter(({ element }) => !element.hidden);
  const markers = listed
    .flatMap((entry) => {
      const findings = findingsSought(entry).filter((finding) => finding.side === state.side);
      return (state.entry ? findings : findings.slice(0, 1)).map((finding) => ({ entry, finding }));
    })
    .map((marker, index) => ({
      ...marker,
      colours: data.categoryColours[marker.entry.category],
      label: !state.entry && index < MOST_LABELLED_MARKERS ? marker.entry.label : undefined,
    }));
  view.mark(markers, state.chosen);
}

function sought() {
  return one("#search").value.trim().toUpperCase();
}

function isSought(ref) {
  return ref?.toUpperCase() === sought();
}

/** Those at the part that is searched for, if there are any; else all. */
function findingsSought({ findings }) {
  const atPart = findings.filter(({ refs, near }) => refs.some(isSought) || isSought(near));
  return atPart.length > 0 ? atPart : findings;
}

function choose(entry, finding = findingsSought(entry)[0]) {
  if (state.entry !== entry) {
    state.entry?.element.querySelector(".places").replaceChildren();
    state.entry = entry;
    entry.places = findingsSought(entry).map((place) => ({ finding: place, button: placeButton(entry, place) }));
    entry.element.querySelector(".places").replaceChildren(...entry.places.map(({ button }) => button));
    entry.element.open = true;
    entry.element.scrollIntoView({ block: "nearest" });
  }
  for (const place of entry.places) place.button.ariaPressed = String(place.finding === finding);
  lookAt(finding);
}

function closeEntry() {
  if (state.entry) state.entry.element.open = false;
  Object.assign(state, { entry: undefined, chosen: undefined });
}

/** A finding or a part. */
function lookAt(target, window = target.window) {
  state.chosen = target;
  if (!window) return showMarkers();
  showSide(target.side, target.layers);
  view.flyTo(window);
}

function lookAtPart(part) {
  const [left, top, right, bottom] = part.window;
  const margin = Math.max(right - left, bottom - top);
  closeEntry();
  lookAt(part, [left - margin, top - margin, right + margin, bottom + margin]);
}

function newButton(words, onClick) {
  return Object.assign(document.createElement("button"), { type: "button", textContent: words, onclick: onClick });
}

function placeButton(entry, finding) {
  const button = newButton(finding.message, () => choose(entry, finding));
  const where = [finding.refs.slice(0, MOST_PARTS_OFFERED).join(", "), finding.where].filter(Boolean).join(" · ");
  button.append(Object.assign(document.createElement("small"), { textContent: where }));
  return button;
}

function partsSought() {
  const parts = sought() ? data.parts.filter(({ ref }) => ref.toUpperCase().startsWith(sought())) : [];
  return parts.sort((a, b) => a.ref.length - b.ref.length).slice(0, MOST_PARTS_OFFERED);
}

/** A designator must match whole, or R1 would bring up R10 to R199 as well. */
function filterEntries() {
  const categories = all("[data-category]:checked").map((box) => box.dataset.category);
  const namesPart = (entry) => entry.refs.some(isSought) || entry.findings.some(({ near }) => isSought(near));
  const isDesignator = data.parts.some(({ ref }) => isSought(ref)) || entries.some(namesPart);
  for (const entry of entries) {
    const matches = isDesignator ? namesPart(entry) : entry.words.includes(sought());
    entry.element.hidden = !matches || !categories.includes(entry.category);
  }
  one("#no-match").hidden = entries.some(({ element }) => !element.hidden);
  one("#parts").replaceChildren(...partsSought().map((part) => newButton(part.ref, () => lookAtPart(part))));
  closeEntry();
  showMarkers();
}

function showTab(name) {
  for (const button of all("[data-tab]")) {
    button.ariaPressed = String(button.dataset.tab === name);
    one(`#${button.dataset.tab}`).hidden = button.dataset.tab !== name;
  }
}

function on(selector, type, listener) {
  for (const element of all(selector)) element.addEventListener(type, (event) => listener(element, event));
}

on("#entries summary", "click", (summary, event) => {
  event.preventDefault();
  const entry = entries.find(({ element }) => element === summary.parentElement);
  if (entry !== state.entry) return choose(entry);
  closeEntry();
  showMarkers();
});
on("#checklist a", "click", (link, event) => {
  event.preventDefault();
  one("#search").value = "";
  for (const box of all("[data-category]")) box.checked = true;
  filterEntries();
  showTab("board");
  choose(entries.find(({ label }) => label === link.textContent.match(/\w\.\d+/)[0]));
});
on("#search, [data-category]", "input", filterEntries);
on("#search", "keydown", (_, event) => event.key === "Enter" && one("#parts button")?.click());
on("[data-layer]", "change", showTickedLayers);
on("[data-side]", "click", (button) => {
  state.chosen = undefined;
  showSide(button.dataset.side);
});
on("[data-zoom]", "click", (button) => view.zoom(Number(button.dataset.zoom)));
on("[data-tab]", "click", (button) => showTab(button.dataset.tab));
on("#fit", "click", () => {
  closeEntry();
  showSide(state.side);
  view.flyTo(data.extent);
});
showSide("top");
