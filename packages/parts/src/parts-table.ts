import type { PartFacts } from "@firstpass/formats";

export interface PartRecord extends PartFacts {
  readonly partNumber: string;
  readonly package?: string;
}

/** The shop's own knowledge of parts. It overrides the package library. */
export interface PartsTable {
  readonly parts: readonly PartRecord[];
}
