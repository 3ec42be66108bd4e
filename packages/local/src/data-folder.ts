import { existsSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { type Settings, settingsSchema } from "@firstpass/jobs";
import { StartError } from "./loopback.ts";

const OWNER_FILE = "owner.pid";
const SETTINGS_FILE = "settings.json";

const claimedHere = new Set<string>();

/** The emulators' files can serve one process at a time. Returns what gives the folder up. */
export function claimFolder(folder: string): () => void {
  const owner = ownerOf(folder);
  if (owner !== undefined) {
    const advice = `Stop it, or choose another folder with --data. If that is not Firstpass, delete ${OWNER_FILE} there.`;
    throw new StartError(`${folder} is in use by process ${owner}. ${advice}`);
  }
  writeFileSync(join(folder, OWNER_FILE), String(process.pid));
  claimedHere.add(folder);
  return () => {
    claimedHere.delete(folder);
    rmSync(join(folder, OWNER_FILE), { force: true });
  };
}

/** Lets the other commands find the service. */
export function saveSettings(folder: string, settings: Settings): void {
  writeFileSync(join(folder, SETTINGS_FILE), `${JSON.stringify(settings, undefined, 2)}\n`);
}

/** As of the last time that the service started, if it ever has. */
export function savedSettings(folder: string): Settings | undefined {
  const file = join(folder, SETTINGS_FILE);
  return existsSync(file) ? settingsSchema.parse(JSON.parse(readFileSync(file, "utf8"))) : undefined;
}

/** The live process that holds the folder. */
export function ownerOf(folder: string): number | undefined {
  try {
    const pid = Number(readFileSync(join(folder, OWNER_FILE), "utf8"));
    // In a container, the process that was killed may well have had this one's id.
    if (pid === process.pid) return claimedHere.has(folder) ? pid : undefined;
    // Signal 0 only asks whether the process exists.
    return pid > 0 && process.kill(pid, 0) ? pid : undefined;
  } catch {
    return undefined;
  }
}
