import { readFileSync } from "node:fs";
import type { Browser, Page } from "puppeteer-core";
import { fontPath } from "../assets.ts";
import { launchBrowser, usesBundledBrowser } from "./browser.ts";

/** A browser that turns HTML into PDF. One can print any number of reports, and must be closed. */
export interface Printer {
  /** A draft has no tags or bookmarks, and prints sooner. */
  print(html: string, options?: { readonly draft?: boolean }): Promise<Uint8Array>;
  close(): Promise<void>;
}

const PRINT_TIMEOUT_MS = 120_000;

/** Returns at once and starts the browser meanwhile, so call it before analysis. A failure to start shows on printing. */
export function startPrinter(executablePath?: string): Printer {
  const started = launchBrowser(executablePath);
  const fonts = usesBundledBrowser(executablePath) ? "" : fontFaces();
  const settled = started.catch(() => undefined);
  return {
    async print(html, { draft = false } = {}) {
      const page = await sealedPage(await started);
      try {
        await page.setContent(html.replace("</head>", `${fonts}</head>`), { timeout: PRINT_TIMEOUT_MS });
        const features = { tagged: !draft, outline: !draft };
        return await page.pdf({
          preferCSSPageSize: true,
          printBackground: true,
          timeout: PRINT_TIMEOUT_MS,
          ...features,
        });
      } finally {
        await page.close();
      }
    },
    async close() {
      await (await settled)?.close();
    },
  };
}

/** A page that runs no script and loads nothing but data: URLs. */
export async function sealedPage(browser: Browser): Promise<Page> {
  const page = await browser.newPage();
  await Promise.all([page.setJavaScriptEnabled(false), page.setRequestInterception(true)]);
  page.on("request", (request) => void (request.url().startsWith("data:") ? request.continue() : request.abort()));
  return page;
}

/** The bundled browser has the report's typeface installed. Any other is sent it with each page, which is slower. */
function fontFaces(): string {
  const face = (weight: number, path: string): string =>
    `@font-face{font-family:"IBM Plex Sans";font-weight:${weight};src:url(data:font/ttf;base64,${readFileSync(path, "base64")})}`;
  return `<style>${face(400, fontPath("regular"))}${face(600, fontPath("bold"))}</style>`;
}
