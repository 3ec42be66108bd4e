import { text } from "@firstpass/text";
import { expect, test } from "vitest";
import * as z from "zod";
import {
  amount,
  defaultProfile,
  defineRule,
  defineSharedSettings,
  extendProfile,
  type Profile,
  parseProfile,
} from "./index.ts";

const words = text("Example");
const OVEN = defineSharedSettings("oven", { zone: z.object({ peakC: amount("Peak"), soakC: amount("Soak") }) });
const rule = defineRule({
  id: "shop.gap",
  version: 1,
  title: words,
  section: "layout",
  needs: [],
  source: words,
  why: words,
  fix: words,
  settings: { gapMm: amount("Gap") },
  shares: [OVEN],
  messages: { narrow: words },
  check: () => ({ defects: [] }),
});
const house = extendProfile(defaultProfile(), {
  name: "house",
  shared: { oven: { zone: { peakC: 245, soakC: 180 } } },
  rules: { "shop.gap": { gapMm: 0.2 } },
});

function parse(content: string, path = "profiles/night-shift.yaml"): Promise<Profile> {
  return parseProfile({ path, bytes: new TextEncoder().encode(content) }, [rule], (name) =>
    name === "house" ? house : undefined,
  );
}

test("merges a small file into its base, and takes the file's name", async () => {
  const profile = await parse(
    "extends: house\nshared: {oven: {zone: {peakC: 260}}}\nrules:\n  shop.gap: {categories: {narrow: A}}",
  );
  expect(profile.name).toBe("night-shift");
  expect(profile.shared.oven).toEqual({ zone: { peakC: 260, soakC: 180 } });
  expect(profile.rules["shop.gap"]).toEqual({ gapMm: 0.2, categories: { narrow: "A" } });
  expect(profile.orderDefaults.thicknessMm).toBe(1.6);
});

test("reads JSON, and extends a built-in profile", async () => {
  const settings = { shared: { oven: house.shared.oven }, rules: { "shop.gap": { enabled: false } } };
  const profile = await parse(JSON.stringify({ name: "ours", extends: "hdi", ...settings }), "a.json");
  expect(profile.name).toBe("ours");
  expect(profile.shared.tiers?.offered).toContain("hdi");
});

test.each([
  ["extends: house\nrules:\n  shop.gapp: {}", /line 3: rules.shop.gapp is not a known key. Did you mean shop.gap\?/],
  ["extends: house\nrules:\n  shop.gap:\n    gapMM: 1", /line 4: .*Did you mean gapMm\?/],
  ["extends: house\nrules:\n  shop.gap:\n    gapMm: -1", /line 4: rules.shop.gap.gapMm must be at least 0/],
  ["extends: house\nrules:\n  shop.gap:\n    categories:\n      narow: A", /line 5: .*Did you mean narrow\?/],
  ["extends: house\nrules:\n  shop.gap:\n    categories: {B: D}", /line 4: .*must be one of A, B, C, X/],
  ["extends: house\nshared:\n  oven:\n    zone: {peakC: hot}", /line 4: shared.oven.zone.peakC must be a number/],
  ["extends: house\norderDefaults:\n  finish: gold", /line 3: orderDefaults.finish must be one of/],
  ["name: x\nextends: strikt", /line 2: extends names strikt, .*Did you mean strict\?/],
  ["shared:\n  oven:\n    zone: {peakC: 1}", /line 3: shared.oven.zone.soakC is missing/],
])("gives the key and the line of a mistake: %j", async (content, message) => {
  await expect(parse(content)).rejects.toThrow(message);
});
