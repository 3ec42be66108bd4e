import { spawn } from "node:child_process";
import { once } from "node:events";
import { globSync, readFileSync } from "node:fs";

const SAMPLE_MS = 100;

export interface Run {
  readonly seconds: number;
  readonly stdout: string;
  readonly peakMb: number;
}

/** Runs a whole process. Sampling memory takes a core's time, so a run that samples is not one to time. */
export async function run(command: string, args: readonly string[], sampleMemory = false): Promise<Run> {
  const startedMs = performance.now();
  const child = spawn(command, args, { stdio: ["ignore", "pipe", "inherit"] });
  let stdout = "";
  let peakMb = 0;
  child.stdout.on("data", (chunk) => {
    stdout += chunk;
  });
  const sample = (): void => {
    peakMb = Math.max(peakMb, treeMb(child.pid ?? 0));
  };
  const sampler = sampleMemory ? setInterval(sample, SAMPLE_MS) : undefined;
  const [code] = await once(child, "close");
  clearInterval(sampler);
  if (code !== 0) throw new Error(`${command} ${args.join(" ")} ended with ${code}`);
  return { seconds: (performance.now() - startedMs) / 1000, stdout, peakMb };
}

export function median(values: readonly number[]): number {
  return values.toSorted((a, b) => a - b)[Math.floor(values.length / 2)] ?? Number.NaN;
}

/** The proportional set size of a process and its descendants, Chromium's included. Linux only. */
function treeMb(pid: number): number {
  try {
    const ownKb = Number(/^Pss:\s+(\d+)/m.exec(readFileSync(`/proc/${pid}/smaps_rollup`, "utf8"))?.[1] ?? 0);
    const children = globSync(`/proc/${pid}/task/*/children`).flatMap(
      (file) => readFileSync(file, "utf8").match(/\d+/g) ?? [],
    );
    return children.reduce((sumMb, child) => sumMb + treeMb(Number(child)), ownKb / 1024);
  } catch {
    // It ended between two reads.
    return 0;
  }
}
