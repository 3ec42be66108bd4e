import type { ProfileDocument } from "../profile.ts";

/** Profiles that invoke a standard. */
export const STANDARD_PROFILES: readonly ProfileDocument[] = [];
