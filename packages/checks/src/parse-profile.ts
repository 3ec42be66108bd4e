import { type InputFile, nearestWord, readDocument } from "@firstpass/formats";
import { type Text, text } from "@firstpass/text";
import { extendProfile, type Profile, type ProfileDocument } from "./profile.ts";
import { firstUnsetSetting, profileDocumentSchema } from "./profile-schema.ts";
import { BUILT_IN_PROFILE_NAMES, builtInProfile, DEFAULT_PROFILE_NAME } from "./profiles/built-in.ts";
import type { Rule } from "./rule.ts";

/** Looks up a profile that another extends. The built-in ones are tried after it. */
export type BaseFinder = (name: string) => Profile | undefined | Promise<Profile | undefined>;

/** A shop's own profile, JSON or YAML, with its base merged in. A mistake throws an InputError with the key and the line. */
export async function parseProfile(file: InputFile, rules: readonly Rule[], findBase?: BaseFinder): Promise<Profile> {
  const { value, errorAt } = await readDocument(file, profileDocumentSchema(rules));
  const document = value as ProfileDocument;
  const baseName = document.extends ?? DEFAULT_PROFILE_NAME;
  const base = (await findBase?.(baseName)) ?? builtInProfile(baseName);
  if (!base) throw errorAt(["extends"], unknownBase(baseName));
  const profile = extendProfile(base, { ...document, name: document.name ?? stemOf(file.path) });
  const unset = firstUnsetSetting(profile, rules);
  if (unset) throw errorAt(unset, text("{key} is missing", { key: unset.map(String).join(".") }));
  return profile;
}

function unknownBase(name: string): Text {
  const nearest = nearestWord(name, BUILT_IN_PROFILE_NAMES);
  return nearest
    ? text("extends names {name}, which is not a profile. Did you mean {nearest}?", { name, nearest })
    : text("extends names {name}, which is not a profile. The built-in ones are {names}", {
        name,
        names: BUILT_IN_PROFILE_NAMES,
      });
}

function stemOf(path: string): string {
  return path.replace(/^.*[/\\]/, "").replace(/\.(json|ya?ml)$/i, "");
}
