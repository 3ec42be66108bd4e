import { execFileSync } from "node:child_process";
import { mkdtempSync, readdirSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect, it, onTestFinished, vi } from "vitest";
import { usesBundledBrowser } from "./browser.ts";
import { bundledChromium } from "./bundled-chromium.ts";

it.runIf(usesBundledBrowser())("leaves one working browser when two unpack it at once", async () => {
  const folder = mkdtempSync(join(tmpdir(), "firstpass-unpack-"));
  vi.stubEnv("TMPDIR", folder);
  onTestFinished(() => {
    vi.unstubAllEnvs();
    rmSync(folder, { recursive: true });
  });
  const [first, second] = await Promise.all([bundledChromium(), bundledChromium()]);
  expect(second).toEqual(first);
  expect(readdirSync(folder)).toHaveLength(1);
  expect(first.args).not.toContain("--disable-web-security");
  expect(execFileSync(first.executablePath, ["--version"], { env: first.env, encoding: "utf8" })).toMatch(/Chrom/);
});
