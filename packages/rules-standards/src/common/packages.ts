import { undecided } from "@firstpass/checks";
import { text } from "@firstpass/text";

export const NO_PACKAGES = undecided(text("No package is named. Send a BOM with packages or part numbers."));
