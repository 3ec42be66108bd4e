import type { BomLine } from "@firstpass/formats";
import { type Text, text } from "@firstpass/text";
import type { PartKind } from "./kind.ts";
import { chipsCalled } from "./names/discrete-names.ts";
import { readPackageName } from "./names/read-name.ts";
import { nameFor, type PackageName } from "./names/sizes.ts";
import { decodePartNumber } from "./numbers/decode.ts";
import type { PartRecord } from "./parts-table.ts";

export interface NamedPackage {
  readonly name: PackageName;
  readonly basis: Text;
  /** The words that named it. */
  readonly written: string;
}

const PASSIVES: readonly PartKind[] = [
  "resistor",
  "ceramic-capacitor",
  "polarised-capacitor",
  "inductor",
  "led",
  "fuse",
];

/**
 * What a BOM line orders: by the shop's table, else the part number, else the package column, else the description.
 * A package column that only repeats the footprint's name speaks of the lands, so the description then comes first.
 */
export function orderedPackages(
  line: Partial<BomLine>,
  kind: PartKind,
  record?: PartRecord,
  footprintName?: string,
): NamedPackage | undefined {
  const { partNumber, value } = line;
  const read = (written: string | undefined, basis: Text, isProse = false): NamedPackage | undefined => {
    const name = written ? readPackageName(written, kind, isProse) : undefined;
    return name && written ? { name, basis, written } : undefined;
  };
  const bySeries = (written = ""): NamedPackage | undefined =>
    kind === "inductor" && !written.includes(" ")
      ? read(written, text("the part number {partNumber}", { partNumber: written }), true)
      : undefined;
  const isLabel = line.package !== undefined && line.package === footprintName;
  const column = read(line.package, text("the BOM's package column"));
  const description = read(line.description, text("the BOM's description"), true);
  return (
    read(record?.package, text("the shop's parts table")) ??
    fromPartNumber(partNumber) ??
    fromPartNumber(value) ??
    bySeries(partNumber) ??
    (isLabel ? (description ?? column) : (column ?? description)) ??
    (PASSIVES.includes(kind) ? read(value, text("the BOM's value column"), true) : undefined) ??
    bySeries(line.description)
  );
}

function fromPartNumber(partNumber: string | undefined): NamedPackage | undefined {
  const decoded = partNumber ? decodePartNumber(partNumber) : undefined;
  if (!partNumber || !decoded?.size) return undefined;
  const name = decoded.size.startsWith("EIA")
    ? readPackageName(decoded.size, "polarised-capacitor")
    : nameFor(chipsCalled(decoded.size, "inch", decoded.kind === "resistor" ? "resistor" : "ceramic-capacitor"));
  return name && { name, basis: text("the part number {partNumber}", { partNumber }), written: partNumber };
}
