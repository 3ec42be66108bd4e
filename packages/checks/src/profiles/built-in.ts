import { extendProfile, type Profile, type ProfileDocument } from "../profile.ts";
import assembly from "./limits/assembly.json" with { type: "json" };
import bom from "./limits/bom.json" with { type: "json" };
import data from "./limits/data.json" with { type: "json" };
import gost from "./limits/gost.json" with { type: "json" };
import layout from "./limits/layout.json" with { type: "json" };
import led from "./limits/led.json" with { type: "json" };
import panel from "./limits/panel.json" with { type: "json" };
import workmanship from "./limits/workmanship.json" with { type: "json" };
import { SHOP_PROFILES } from "./shops.ts";
import standard from "./standard.json" with { type: "json" };
import { STANDARD_PROFILES } from "./standards.ts";

const DEFAULT_LIMITS = [data, layout, panel, assembly, bom, workmanship, gost, led] as ProfileDocument[];
const DOCUMENTS = [...SHOP_PROFILES, ...STANDARD_PROFILES];

export const DEFAULT_PROFILE_NAME = "standard";
export const BUILT_IN_PROFILE_NAMES: readonly string[] = [
  DEFAULT_PROFILE_NAME,
  ...DOCUMENTS.map(({ name }) => name ?? ""),
];

export function defaultProfile(): Profile {
  return { ...DEFAULT_LIMITS.reduce(extendProfile, standard as Profile), description: standard.description };
}

export function builtInProfile(name: string): Profile | undefined {
  if (name === DEFAULT_PROFILE_NAME) return defaultProfile();
  const document = DOCUMENTS.find((candidate) => candidate.name === name);
  const base = document && builtInProfile(document.extends ?? DEFAULT_PROFILE_NAME);
  return base && extendProfile(base, document);
}
