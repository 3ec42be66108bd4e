import type { Settings } from "../settings.ts";

export interface ClientConfig {
  readonly region: string;
  readonly endpoint?: string;
  readonly credentials?: { readonly accessKeyId: string; readonly secretAccessKey: string };
  readonly defaultsMode: "standard";
  readonly requestHandler: {
    readonly connectionTimeout: number;
    readonly socketTimeout: number;
  };
}

const TIMEOUTS_MS = { connectionTimeout: 10_000, socketTimeout: 60_000 };

/** The emulators get made-up credentials, so no real ones are ever looked for. The key id names the caller. */
export function clientConfig(
  { region, endpoint }: Pick<Settings, "region" | "endpoint">,
  caller: string,
): ClientConfig {
  const local = endpoint ? { endpoint, credentials: { accessKeyId: caller, secretAccessKey: "local" } } : {};
  return { region, defaultsMode: "standard", requestHandler: TIMEOUTS_MS, ...local };
}

export function isNamed(error: unknown, ...names: readonly string[]): boolean {
  return error instanceof Error && names.includes(error.name);
}
