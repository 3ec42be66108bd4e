import { existsSync, readFileSync } from "node:fs";
import { readdir, readFile, rename, stat, writeFile } from "node:fs/promises";
import { join, relative, sep } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { isClutter, PREFIXES, type Service } from "@firstpass/jobs";

/** A path below the folder, to its size and time. */
type Stamps = Map<string, string>;

const LOOK_EVERY_MS = 500;

/** Uploads what appears in the folder, once it has stopped growing. The files stay where they are. */
export async function watchDropFolder(
  service: Service,
  folder: string,
  ledger: string,
  stop: AbortSignal,
): Promise<void> {
  const uploaded: Stamps = new Map(existsSync(ledger) ? JSON.parse(readFileSync(ledger, "utf8")).files : []);
  let before: Stamps = new Map();
  while (!stop.aborted) {
    const now = await stampsIn(folder);
    const settled = [...now].filter(([path, stamp]) => before.get(path) === stamp && uploaded.get(path) !== stamp);
    const gone = [...uploaded.keys()].filter((path) => !now.has(path));
    for (const path of gone) uploaded.delete(path);
    for (const [path, stamp] of settled) {
      try {
        await service.bucket.write(PREFIXES.uploads + path, await readFile(join(folder, path)));
      } catch (error) {
        if (stop.aborted) return;
        console.error(`firstpass: ${join(folder, path)} could not be uploaded: ${error}`);
      }
      uploaded.set(path, stamp);
    }
    if (settled.length + gone.length > 0) {
      await writeFile(`${ledger}.tmp`, JSON.stringify({ version: 1, files: [...uploaded] }));
      await rename(`${ledger}.tmp`, ledger);
    }
    before = now;
    await sleep(LOOK_EVERY_MS);
  }
}

async function stampsIn(folder: string): Promise<Stamps> {
  const stamps: Stamps = new Map();
  for (const entry of await readdir(folder, { recursive: true, withFileTypes: true }).catch(() => [])) {
    const file = join(entry.parentPath, entry.name);
    const path = relative(folder, file).replaceAll(sep, "/");
    const stats = isClutter(path) ? undefined : await stat(file).catch(() => undefined);
    if (stats?.isFile()) stamps.set(path, `${stats.size} ${stats.mtimeMs}`);
  }
  return stamps;
}
