import type { ProfileDocument } from "../profile.ts";

const WORKMANSHIP = "j-std-001";

const gost = [1, 2, 3, 4, 5].map((accuracyClass) => ({
  name: `gost-${accuracyClass}`,
  description: `The default shop, and accuracy class ${accuracyClass} of GOST 23751 with its companion standards`,
  standards: [WORKMANSHIP, "gost-23751", "gost-10317", "gost-2.417"],
  shared: { gost: { accuracyClass } },
}));

const ost = [1, 2].map((densityClass) => ({
  name: `ost-${densityClass}`,
  description: `The default shop, and class ${"I".repeat(densityClass)} of OST 34-28-451`,
  standards: [WORKMANSHIP, "ost-34-28-451"],
  shared: { ost: { densityClass } },
}));

const led = {
  name: "led",
  description: "The default shop, and IEC 62326-20 for high-brightness LED boards",
  standards: [WORKMANSHIP, "iec-62326-20"],
};

/** Profiles that invoke a standard. */
export const STANDARD_PROFILES: readonly ProfileDocument[] = [...gost, ...ost, led];
