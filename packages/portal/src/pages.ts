import { existsSync, readFileSync } from "node:fs";
import { stripTypeScriptTypes } from "node:module";
import { extname } from "node:path";
import type { Settings } from "@firstpass/jobs";
import { templatePath } from "@firstpass/report";
import { HttpError, type HttpResult } from "./http.ts";

const ASSET_TYPES: Readonly<Record<string, string>> = {
  ".css": "text/css; charset=utf-8",
  ".ts": "text/javascript; charset=utf-8",
  ".svg": "image/svg+xml",
};

/** The ending of a script whose types were stripped when it was bundled. */
export const STRIPPED_ENDING = ".js";

export function page(name: "sales" | "upload" | "expired", settings: Settings, statusCode = 200): HttpResult {
  const { endpoint, bucket, region, signIn } = settings;
  const bucketOrigin = endpoint ?? `https://${bucket}.s3.${region}.amazonaws.com`;
  const policy = [
    "default-src 'self'",
    `connect-src 'self' ${bucketOrigin} ${signIn?.url ?? ""}`,
    "base-uri 'none'",
    "form-action 'none'",
    "frame-ancestors 'none'",
  ];
  const headers = { "content-type": "text/html; charset=utf-8", "content-security-policy": policy.join("; ") };
  return { statusCode, headers, body: readFileSync(templatePath("portal", `${name}.html`), "utf8") };
}

export function asset(name: string): HttpResult {
  const type = ASSET_TYPES[extname(name)];
  const file = templatePath("portal", name);
  if (!type || !existsSync(file)) throw new HttpError(404, "There is nothing here.");
  const body = name.endsWith(".ts") ? scriptAt(file) : readFileSync(file, "utf8");
  return { statusCode: 200, headers: { "content-type": type }, body };
}

/** The pages' scripts are TypeScript modules, which a browser can run once their types are taken out. */
export function scriptAt(file: string): string {
  if (existsSync(file + STRIPPED_ENDING)) return readFileSync(file + STRIPPED_ENDING, "utf8");
  return stripTypeScriptTypes(readFileSync(file, "utf8"));
}
