import type { Side } from "../../side.ts";
import type { CadComponent, CadPin } from "../cad-board.ts";
import { type CadPackage, type ListedPart, normalAngle, partProperties, placedOutline } from "../parts.ts";
import type { EdaData } from "./eda-data.ts";
import type { Job, LineRecord } from "./job.ts";

export interface OdbComponent {
  readonly component: CadComponent;
  readonly part: ListedPart;
}

interface Draft {
  readonly placed: Omit<CadComponent, "pins">;
  readonly package: CadPackage | undefined;
  readonly mirrored: boolean;
  readonly pins: CadPin[];
  readonly properties: [string, string][];
}

/** In the file's order, by which the net data refers to them. */
export function readComponents(job: Job, step: string, side: Side, eda: EdaData): OdbComponent[] {
  const file = job.file(`steps/${step}/layers/comp_+_${side === "top" ? "top" : "bot"}/components`);
  if (!file) return [];
  const drafts: Draft[] = [];
  job.eachRecord(file, (record) => {
    const kind = record.word(0);
    const draft = drafts.at(-1);
    if (kind === "CMP") drafts.push(draftOf(record, side, eda));
    else if (kind === "PRP") draft?.properties.push([record.word(1), /'(.*)'/.exec(record.line)?.[1] ?? ""]);
    else if (kind === "MPN") draft?.properties.push([kind, record.fields.slice(3).join(" ")]);
    else if (kind === "VND") draft?.properties.push(["manufacturer", record.fields.slice(1).join(" ")]);
    else if (kind === "TOP") {
      draft?.pins.push({ ...record.point(2), name: record.word(8) || record.word(1), net: eda.nets[record.number(6)] });
    }
  });
  return drafts.map(({ placed, package: footprint, mirrored, pins, properties }) => {
    const described = partProperties(properties);
    const outline = footprint && placedOutline(footprint, { ...placed, pins }, mirrored || side === "bottom");
    return {
      component: { ...placed, pins, outline, value: described.value, partNumber: described.partNumber },
      part: { ...described, ref: placed.ref, package: placed.package, fitted: placed.fitted },
    };
  });
}

function draftOf(record: LineRecord, side: Side, eda: EdaData): Draft {
  const footprint = eda.packages[record.number(1)];
  const heightMm = Number(record.attribute(".comp_height")) * record.mmPerUnit;
  const placed = {
    ...record.point(2),
    ref: record.word(6),
    side,
    // ODB++ measures angles clockwise.
    rotationDeg: normalAngle(-record.number(4)),
    package: footprint?.name,
    heightMm: heightMm > 0 ? heightMm : undefined,
    fitted: record.attribute(".no_pop") === undefined ? undefined : false,
  };
  return { placed, package: footprint, mirrored: record.word(5) === "M", pins: [], properties: [] };
}
