import { defineRule } from "@firstpass/checks";
import { text } from "@firstpass/text";
import { BY_EYE, leftToJudge } from "../common/findings.ts";
import { LED_BOARDS } from "./tolerances.ts";

const NOTES = [
  text("Agree the materials, finish, impedance and current rating with the board house (IEC 62326-20 4, 5.4, 6.4, 7)."),
  text("The connector's contacts stay on the edge contacts at the tolerances of table 13 (IEC 62326-20 5.5)."),
  text("Agree the tolerances of ball lands, wire-bond lands and mask-defined lands (IEC 62326-20 5.6.3, 6.5)."),
  text("Legend lies wholly on or wholly off a conductor, and clear of vias (IEC 62326-20 6.6.1)."),
  text("The board shows its product name or lot, its maker and its date (IEC 62326-20 8.1)."),
];

export const ledReview = defineRule({
  ...BY_EYE,
  id: "led.review",
  version: 1,
  section: "led",
  standards: LED_BOARDS,
  source: text("IEC 62326-20:2016"),
  check: () => leftToJudge(NOTES),
});
