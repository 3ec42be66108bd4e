import { type Browser, launch } from "puppeteer-core";
import { LOOPBACK } from "../../packages/local/src/loopback.ts";
import { bundledChromium } from "../../packages/report/src/printing/bundled-chromium.ts";

/** The browser that prints the reports, able to reach the local service and nothing else. */
export async function launchPageBrowser(): Promise<Browser> {
  const installed = process.env.FIRSTPASS_BROWSER;
  const command = installed ? { executablePath: installed, args: [] } : await bundledChromium();
  const offline = ["--disable-background-networking", `--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE ${LOOPBACK}`];
  return launch({
    ...command,
    args: [...command.args, ...offline],
    pipe: true,
    defaultViewport: { width: 1360, height: 900 },
  });
}
