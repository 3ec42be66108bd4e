import { existsSync } from "node:fs";
import { mkdtemp, readFile, rm, writeFile } from "node:fs/promises";
import { cpus, tmpdir } from "node:os";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { BOARD_KINDS, generatedBoard } from "./generated-boards.ts";
import { median, run } from "./measure.ts";

const ROOT = join(import.meta.dirname, "../..");
const SHARED = join(ROOT, "../shared");
const KICAD_VIDEO = "/usr/share/kicad/demos/video/video.kicad_pcb";
const LARGEST = ["xpedition-minnowboard-turbot", "altium-limesdr-mini-panel", "allegro-meta-carrier"];

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { runs: { type: "string", default: "3" } },
});
const runs = Number(values.runs);
const scratch = await mkdtemp(join(tmpdir(), "firstpass-bench-"));
const timingsFile = join(scratch, "timings.json");

function checkArgs(input: string, flags: readonly string[]): string[] {
  return [join(ROOT, "bin/firstpass.js"), "check", input, "--out", scratch, "--timings", timingsFile, ...flags];
}

async function measure(label: string, input: string, ...flags: string[]): Promise<{ seconds: number; peakMb: number }> {
  const { peakMb } = await run(process.execPath, checkArgs(input, flags), true);
  const times: number[] = [];
  while (times.length < runs) times.push((await run(process.execPath, checkArgs(input, flags))).seconds);
  const seconds = median(times);
  console.log(`${label.padEnd(44)} ${seconds.toFixed(2).padStart(6)} s ${peakMb.toFixed(0).padStart(6)} MB`);
  return { seconds, peakMb };
}

async function printBreakdown(most: number): Promise<void> {
  const secondsByStep: Record<string, number> = JSON.parse(await readFile(timingsFile, "utf8"));
  const slowest = Object.entries(secondsByStep).sort(([, a], [, b]) => b - a);
  const rest = slowest.slice(most).reduce((sum, [, seconds]) => sum + seconds, 0);
  const shown = slowest.slice(0, most).map(([step, seconds]) => `${step} ${seconds.toFixed(2)}`);
  console.log(`    ${shown.join(", ")}, ${Math.max(0, slowest.length - most)} others ${rest.toFixed(2)}`);
}

async function video(): Promise<void> {
  const zip = join(SHARED, "corpus/kicad/video.plain.zip");
  const { seconds } = await measure("video to JSON", zip, "--format", "json");
  await printBreakdown(16);
  if (existsSync(KICAD_VIDEO)) {
    const times: number[] = [];
    while (times.length < runs) {
      const { stdout } = await run("/usr/bin/python3", [join(SHARED, "tools/time_drc.py"), KICAD_VIDEO]);
      times.push(JSON.parse(stdout).loadAndDrcS);
    }
    console.log(
      `    KiCad loads and checks it in ${median(times).toFixed(2)} s: ratio ${(seconds / median(times)).toFixed(2)}`,
    );
  } else {
    console.log("    Install Debian's kicad and kicad-demos to compare with KiCad's DRC.");
  }
  await measure("video to PDF", zip, "--format", "pdf");
}

async function largest(): Promise<void> {
  const zipOf = (slug: string): string => join(SHARED, "corpus/boards", `${slug}.zip`);
  for (const slug of LARGEST) {
    await measure(`${slug} to JSON`, zipOf(slug), "--format", "json");
    await printBreakdown(8);
    await measure(`${slug} to PDF`, zipOf(slug), "--format", "pdf");
  }
  await measure("allegro-beaglebone-black, quick PDF", zipOf("allegro-beaglebone-black"), "--format", "pdf", "--quick");
}

async function scaling(): Promise<void> {
  for (const kind of BOARD_KINDS) {
    const measureSize = async (columns: number, rows: number): ReturnType<typeof measure> => {
      const zip = join(scratch, "generated.zip");
      await writeFile(zip, generatedBoard(kind, columns, rows));
      return measure(`${kind}, ${columns * rows} cells`, zip, "--format", "json");
    };
    const small = await measureSize(16, 10);
    const large = await measureSize(40, 40);
    await printBreakdown(6);
    const ratio = (key: "seconds" | "peakMb"): string => (large[key] / small[key]).toFixed(1);
    console.log(`    ten times the features: ${ratio("seconds")} times the time, ${ratio("peakMb")} times the memory`);
  }
}

console.log(`${cpus().length} cores of ${cpus()[0]?.model}, Node ${process.version}; median of ${runs} runs`);
try {
  for (const suite of [video, largest, scaling]) {
    const isWanted = positionals.length === 0 || positionals.includes(suite.name);
    if (isWanted && (suite === scaling || existsSync(SHARED))) await suite();
  }
} finally {
  await rm(scratch, { recursive: true });
}
