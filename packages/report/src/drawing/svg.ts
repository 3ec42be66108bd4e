export type Attributes = Readonly<Record<string, string | number | undefined>>;

export const FONT_FAMILY = "'IBM Plex Sans', system-ui, sans-serif";

/** A fair mean for the report's typeface; SVG has no way to fit a box to its text. */
const CHARACTER_WIDTH_EM = 0.58;

/** `content` is markup. Attribute values are escaped. */
export function element(name: string, attributes: Attributes, ...content: readonly string[]): string {
  const written = Object.entries(attributes)
    .filter(([, value]) => value !== undefined)
    .map(([key, value]) => ` ${key}="${typeof value === "number" ? shortNumber(value) : escapeText(String(value))}"`);
  return `<${name}${written.join("")}>${content.join("")}</${name}>`;
}

export function textElement(words: string, attributes: Attributes): string {
  return element("text", attributes, escapeText(words));
}

export function textWidth(words: string, fontSize: number): number {
  return words.length * CHARACTER_WIDTH_EM * fontSize;
}

export function svgDocument(size: { width: number; height: number }, ...content: readonly string[]): string {
  const attributes = {
    xmlns: "http://www.w3.org/2000/svg",
    viewBox: `0 0 ${size.width} ${size.height}`,
    "aria-hidden": "true",
    "font-family": FONT_FAMILY,
    "stroke-linecap": "round",
    "stroke-linejoin": "round",
  };
  return element("svg", attributes, ...content);
}

export function escapeText(words: string): string {
  return words.replace(/[&<>"]/g, (character) => `&#${character.charCodeAt(0)};`);
}

function shortNumber(value: number): number {
  return Number(value.toFixed(2));
}
