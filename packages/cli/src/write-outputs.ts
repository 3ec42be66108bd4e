import { mkdir, writeFile } from "node:fs/promises";
import { join } from "node:path";
import type { Analysis } from "@firstpass/analysis";
import type { Report } from "@firstpass/checks";
import type { Printer, RenderOptions, Scene } from "@firstpass/report";
import type { Format } from "./check-request.ts";
import { UsageError } from "./command.ts";
import type { Stopwatch } from "./stopwatch.ts";

const FILE_NAMES: Readonly<Record<Format, string>> = {
  json: "report.json",
  csv: "findings.csv",
  html: "report.html",
  pdf: "report.pdf",
};

export function outputPaths(folder: string): string[] {
  return Object.values(FILE_NAMES).map((name) => join(folder, name));
}

/** Cheapest first, so that a browser that will not start costs only the PDF. */
export async function writeOutputs(
  { report, board }: Analysis,
  formats: readonly Format[],
  folder: string,
  options: RenderOptions & { readonly printer?: Printer },
  stopwatch: Stopwatch,
): Promise<string[]> {
  let scene: Scene | undefined;
  const render = async (format: Format): Promise<string | Uint8Array> => {
    if (format === "json") return `${JSON.stringify(await forJson(report, options))}\n`;
    const { renderCsv, renderHtml, renderPdf, sceneOf } = await import("@firstpass/report");
    if (format === "csv") return renderCsv(report, options);
    scene ??= sceneOf(board);
    return format === "html" ? renderHtml(report, scene, options) : renderPdf(report, scene, options);
  };
  const written: string[] = [];
  for (const [format, name] of Object.entries(FILE_NAMES) as [Format, string][]) {
    if (!formats.includes(format)) continue;
    stopwatch.begin(name);
    written.push(await save(folder, name, await render(format)));
  }
  return written;
}

/** report.json is the whole record, X items included, unless the customer's copy is asked for by name. */
async function forJson(report: Report, { language = "en", copy }: RenderOptions): Promise<Report> {
  if (language === "en" && copy !== "customer") return report;
  const { customerCopy, wordingFor, wordReport } = await import("@firstpass/report");
  return wordReport(copy === "customer" ? customerCopy(report) : report, wordingFor(language));
}

async function save(folder: string, name: string, content: string | Uint8Array): Promise<string> {
  const path = join(folder, name);
  try {
    await mkdir(folder, { recursive: true });
    await writeFile(path, content);
    return path;
  } catch (error) {
    throw new UsageError(`${path} cannot be written: ${error instanceof Error ? error.message : String(error)}`);
  }
}
