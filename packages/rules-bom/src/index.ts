import type { RuleSet } from "@firstpass/checks";
import { bomColumns } from "./bom.columns.ts";
import { bomConsigned } from "./bom.consigned.ts";
import { bomDnpConflict } from "./bom.dnp-conflict.ts";
import { bomDuplicateDesignator } from "./bom.duplicate-designator.ts";
import { bomDuplicatePart } from "./bom.duplicate-part.ts";
import { bomLifecycle } from "./bom.lifecycle.ts";
import { bomMissingPlacement } from "./bom.missing-placement.ts";
import { bomPackageMismatch } from "./bom.package-mismatch.ts";
import { bomPartNumber } from "./bom.part-number.ts";
import { bomQuantity } from "./bom.quantity.ts";
import { bomSubstitutes } from "./bom.substitutes.ts";
import { bomUnlistedPlacement } from "./bom.unlisted-placement.ts";
import { bomValueMismatch } from "./bom.value-mismatch.ts";

export const BOM_RULES: RuleSet = {
  rules: [
    bomColumns,
    bomDuplicateDesignator,
    bomQuantity,
    bomDuplicatePart,
    bomMissingPlacement,
    bomUnlistedPlacement,
    bomDnpConflict,
    bomPackageMismatch,
    bomPartNumber,
    bomValueMismatch,
    bomLifecycle,
    bomSubstitutes,
    bomConsigned,
  ],
  proposers: [],
};
