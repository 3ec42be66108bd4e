import { execFileSync } from "node:child_process";
import { glob, readFile, writeFile } from "node:fs/promises";
import { dirname, join, relative, sep } from "node:path";

const ROOT = join(import.meta.dirname, "..");
const TYPES = join(ROOT, "dist/types");

execFileSync(process.execPath, [join(ROOT, "node_modules/typescript/bin/tsc"), "-p", "tsconfig.types.json"], {
  cwd: ROOT,
  stdio: "inherit",
});

// The workspaces are not published, so their declarations must find one another by path.
for await (const file of glob(join(TYPES, "**/*.d.ts"))) {
  const linked = (await readFile(file, "utf8")).replace(/"@firstpass\/([\w-]+)"/g, (_, name: string) => {
    const target = relative(dirname(file), join(TYPES, name, "src/index.ts"));
    return `"./${target.replaceAll(sep, "/")}"`;
  });
  await writeFile(file, linked);
}
