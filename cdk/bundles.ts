import { cp, readdir, writeFile } from "node:fs/promises";
import { createRequire } from "node:module";
import { join } from "node:path";
import { FUNCTION_NAMES, type FunctionName } from "@firstpass/jobs";
import { STRIPPED_ENDING, scriptAt } from "@firstpass/portal";
import { bundleAssets } from "@firstpass/report";
import { build } from "esbuild";
import { COMMONJS_GLOBALS } from "../scripts/commonjs-globals.ts";

const ROOT = join(import.meta.dirname, "..");

/** Writes a folder for each function, holding all that it needs: Lambda has no node_modules. */
export async function bundleFunctions(parent: string): Promise<void> {
  await Promise.all(FUNCTION_NAMES.map((name) => bundle(name, join(parent, name))));
}

async function bundle(name: FunctionName, folder: string): Promise<void> {
  await build({
    absWorkingDir: ROOT,
    entryPoints: { index: `functions/${name}.ts` },
    outdir: folder,
    outExtension: { ".js": ".mjs" },
    bundle: true,
    // A reader that a job does not need is then never parsed.
    splitting: true,
    format: "esm",
    platform: "node",
    target: "node24",
    mainFields: ["module", "main"],
    banner: { js: COMMONJS_GLOBALS },
    logLevel: "error",
  });
  for (const { from, to, forPrinting } of bundleAssets()) {
    if (name === "render" || !forPrinting) await cp(from, join(folder, to), { recursive: true, dereference: true });
  }
  if (name === "analyze")
    await cp(createRequire(import.meta.url).resolve("7z-wasm/7zz.wasm"), join(folder, "7zz.wasm"));
  if (name === "links") await stripPageScripts(join(folder, "templates", "portal"));
}

async function stripPageScripts(folder: string): Promise<void> {
  for (const name of (await readdir(folder)).filter((file) => file.endsWith(".ts"))) {
    await writeFile(join(folder, name + STRIPPED_ENDING), scriptAt(join(folder, name)));
  }
}
