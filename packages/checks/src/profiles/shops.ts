import type { ProfileDocument } from "../profile.ts";

/** Shops and board houses. */
export const SHOP_PROFILES: readonly ProfileDocument[] = [];
