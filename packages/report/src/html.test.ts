import type { Browser, Page } from "puppeteer-core";
import { afterAll, afterEach, beforeAll, expect, it } from "vitest";
import { renderEmail } from "./email.ts";
import { renderHtml } from "./html.ts";
import type { RenderOptions } from "./options.ts";
import { launchBrowser } from "./printing/browser.ts";
import { sampleFilledWith } from "./testing/hostile.ts";
import { type Sample, sampleOf } from "./testing/sample.ts";

let browser: Browser;
let page: Page;
let faults: string[];

beforeAll(async () => {
  browser = await launchBrowser();
});
afterEach(async () => {
  await page.close();
  expect(faults).toEqual([]);
});
afterAll(() => browser.close());

async function open({ report, scene }: Sample, options?: RenderOptions): Promise<void> {
  faults = [];
  page = await browser.newPage();
  page.on("pageerror", (error) => faults.push(String(error)));
  page.on("console", (message) => message.type() === "error" && faults.push(message.text()));
  page.on("request", (request) => faults.push(`loaded ${request.url()}`));
  await page.setViewport({ width: 1200, height: 700 });
  await page.setContent(await renderHtml(report, scene, options));
  await atRest();
}

const atRest = (): Promise<unknown> => page.waitForSelector('canvas[aria-busy="false"]');
const picture = (): Promise<string> => page.$eval("canvas", (canvas) => canvas.toDataURL());
const listed = (): Promise<string[]> =>
  page.$$eval("#entries details:not([hidden])", (entries) => entries.map((entry) => entry.dataset.label ?? ""));

/** The board's coordinates under the pointer, when that is so far right of the canvas's middle. */
async function positionAt(rightPx = 0): Promise<number[]> {
  const box = await page.$eval("canvas", (canvas) => canvas.getBoundingClientRect().toJSON());
  await page.mouse.move(box.x + box.width / 2 + rightPx, box.y + box.height / 2);
  const words = await page.$eval("#position", (output) => output.textContent ?? "");
  return (words.match(/-?[\d.]+/g) ?? []).map(Number);
}

const near = (x: number, y: number): unknown[] => [expect.closeTo(x, 0), expect.closeTo(y, 0)];

it("pans, zooms and switches layers", async () => {
  await open(sampleOf());
  expect(await positionAt()).toEqual(near(30, 20));
  const [rightMm = 0] = await positionAt(100);
  await page.mouse.down();
  await positionAt();
  await page.mouse.up();
  expect(await positionAt()).toEqual(near(rightMm, 20));
  await page.mouse.wheel({ deltaY: -300 });
  await page.waitForSelector('canvas[aria-busy="true"]');
  await atRest();
  expect(await positionAt(100)).toEqual(near(rightMm + (rightMm - 30) / 2, 20));

  const withMask = await picture();
  await page.click('[data-layer="mask-top"]');
  await atRest();
  expect(await picture()).not.toBe(withMask);
  await page.click('[data-layer="mask-top"]');
  await atRest();
  expect(await picture()).toBe(withMask);
});

it("flies to a finding, and turns the board over for one on the bottom", async () => {
  await open(sampleOf());
  await page.click('[data-label="A.1"] summary');
  await atRest();
  expect(await positionAt(100)).toEqual(near(10.4, 10.14));
  await page.click('[data-tab="checklist"]');
  await page.click("#checklist a::-p-text(B.1)");
  await atRest();
  expect(await positionAt()).toEqual(near(35, 15));
  expect((await positionAt(100))[0]).toBeLessThan(35);
});

it("filters by category, and searches by whole designator or by word", async () => {
  await open(sampleOf(), { copy: "shop" });
  await page.click('[data-category="X"]');
  expect(await listed()).toEqual(["A.1", "B.1", "C.1"]);
  await page.locator("#search").fill("narrow words");
  expect(await listed()).toEqual([]);
  await page.locator("#search").fill("gap is");
  expect(await listed()).toEqual(["A.1"]);
  await page.locator("#search").fill("r1");
  expect(await listed()).toEqual(["C.1"]);
  await page.keyboard.press("Enter");
  await atRest();
  expect(await positionAt()).toEqual(near(35, 25));
});

it("shows an upload's markup as text, as the e-mail does", async () => {
  const markup = `"'></script></title></svg><kbd id=made>`;
  const sample = sampleFilledWith(markup);
  await open(sample, sample.options);
  await page.type("#search", markup);
  await page.click("#entries details:not([hidden]) summary");
  expect(await page.$eval("#parts button", (button) => button.textContent)).toBe(markup);
  expect(await page.$eval(".places button", (button) => button.textContent)).toContain(markup);
  expect(await page.title()).toContain(markup);
  expect(await page.$("kbd, #made")).toBeNull();

  await page.goto("about:blank");
  await page.setContent(renderEmail(sample.report, sample.options).html);
  expect(await page.$eval("h1", (heading) => heading.textContent)).toContain(markup);
  expect(await page.$("kbd, #made")).toBeNull();
});
