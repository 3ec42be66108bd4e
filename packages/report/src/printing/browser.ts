import { existsSync } from "node:fs";
import { join } from "node:path";
import type { Browser } from "puppeteer-core";
import { type BrowserCommand, bundledChromium } from "./bundled-chromium.ts";

const BROWSER_SETTING = "FIRSTPASS_BROWSER";
const OFFLINE_ARGS = ["--disable-background-networking", "--host-resolver-rules=MAP * ~NOTFOUND"];
/** The clock runs on while analysis holds the main thread, so this is far more than a start takes. */
const LAUNCH_TIMEOUT_MS = 300_000;

/** A headless browser that can reach no host: the one named, else the bundled one, else an installed Chrome or Edge. */
export async function launchBrowser(executablePath = process.env[BROWSER_SETTING]): Promise<Browser> {
  const [command, { launch }] = await Promise.all([
    usesBundledBrowser(executablePath) ? bundledChromium() : installedBrowser(executablePath),
    import("puppeteer-core"),
  ]);
  return launch({
    ...command,
    args: [...command.args, ...OFFLINE_ARGS],
    // With a pipe no port is opened, and the browser ends when this process does.
    pipe: true,
    timeout: LAUNCH_TIMEOUT_MS,
    handleSIGINT: false,
    handleSIGTERM: false,
    handleSIGHUP: false,
  });
}

export function usesBundledBrowser(executablePath = process.env[BROWSER_SETTING]): boolean {
  return !executablePath && process.platform === "linux" && process.arch === "x64";
}

function installedBrowser(named: string | undefined): BrowserCommand {
  if (named && !existsSync(named)) throw new Error(`There is no browser at ${named}: correct ${BROWSER_SETTING}`);
  const executablePath = named || usualPlaces().find((path) => existsSync(path));
  if (!executablePath) {
    throw new Error(`A PDF needs Chrome or Edge: install one, or set ${BROWSER_SETTING} to its executable`);
  }
  // Chrome refuses to start as root with its sandbox on.
  return { executablePath, args: process.getuid?.() === 0 ? ["--no-sandbox"] : [], env: process.env, headless: true };
}

function usualPlaces(): string[] {
  if (process.platform === "win32") {
    const roots = ["PROGRAMFILES", "PROGRAMFILES(X86)", "LOCALAPPDATA"].flatMap((name) => process.env[name] ?? []);
    const programs = ["Google/Chrome/Application/chrome.exe", "Microsoft/Edge/Application/msedge.exe"];
    return programs.flatMap((program) => roots.map((root) => join(root, program)));
  }
  if (process.platform === "darwin") {
    const names = ["Google Chrome", "Microsoft Edge", "Chromium"];
    return names.map((name) => `/Applications/${name}.app/Contents/MacOS/${name}`);
  }
  return ["google-chrome", "chromium", "chromium-browser", "microsoft-edge"].map((name) => `/usr/bin/${name}`);
}
