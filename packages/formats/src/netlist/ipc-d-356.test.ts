import { expect, test } from "vitest";
import { fileOf } from "../testing/files.ts";
import { looksLikeNetlist, parseNetlist } from "./ipc-d-356.ts";

const netlist = (...lines: string[]) => parseNetlist(fileOf("a.ipc", lines.join("\r\n")));

test("reads vias, lands, pins and bare holes, with long names", () => {
  const { points, warnings } = netlist(
    "P  UNITS CUST 1",
    "P  NNAME1 A_NAME_OF_MANY_LETTERS",
    "317NNAME1           VIA        MD0300PA00X+001000Y-002000X0600Y0000R000 S3",
    "327GND              R1    -2          A04X+003000Y+004000X0500Y0600R090 S1",
    "327N/C              U1    -A12        A01X   5000Y   6000X0500Y0600R090 S2",
    "307GND              VIA        MD0100PA02X+007000Y+008000X0250",
    "367                       -     D3000UA00X+009000Y+009000",
    "999",
  );
  expect(points).toEqual([
    { x: 1, y: -2, net: "A_NAME_OF_MANY_LETTERS", isVia: true, access: "both", drillMm: 0.3, plated: true },
    { x: 3, y: 4, net: "GND", ref: "R1", pin: "2", access: "bottom" },
    { x: 5, y: 6, ref: "U1", pin: "A12", access: "top" },
    { x: 7, y: 8, net: "GND", isVia: true, access: 2, drillMm: 0.1, plated: true },
    { x: 9, y: 9, access: "both", drillMm: 3, plated: false },
  ]);
  expect(warnings).toEqual([]);
});

test.each(["D0400", "D  40"])("reads inches, and the drill %s as 40 mil", (drill) => {
  const { points } = netlist("P  UNITS CUST 0", `317GND              J1    -1    ${drill}PA00X+010000Y+005000`, "999");
  expect(points).toMatchObject([{ x: 25.4, y: 12.7, drillMm: 1.016 }]);
});

test("warns of a missing unit and end, and locates a broken record", () => {
  expect(netlist("327GND              R1    -2          A01X+003000Y+004000").warnings).toHaveLength(2);
  expect(() => netlist("P  UNITS SI", "327GND              R1    -2          A01X+00")).toThrow("a.ipc, line 2");
});

test("is told by content", () => {
  expect(looksLikeNetlist(fileOf("a.txt", "C  made today\nP  UNITS CUST 0\n"))).toBe(true);
  expect(looksLikeNetlist(fileOf("a.net", "(export (version D)"))).toBe(false);
});
