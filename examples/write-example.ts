import { mkdir, rm, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { examplePackage } from "./example-board.ts";

const folder = join(import.meta.dirname, "sensor-node");
const files = examplePackage();
await rm(folder, { recursive: true, force: true });
await mkdir(folder);
for (const { path, bytes } of files) await writeFile(join(folder, path), bytes);
console.log(`Wrote ${files.length} files to ${folder}`);
