import { drawBoard } from "@firstpass/board/testing";
import { check } from "@firstpass/checks/testing";
import { text } from "@firstpass/text";
import { expect, test } from "vitest";
import { dataAssemblySpec } from "./data.assembly-spec.ts";

const stated = {
  workmanshipClass: 2,
  rohs: false,
  solder: "Sn63Pb37",
  flux: "ROL0",
  cleaning: "none",
  coating: "none",
  test: "AOI",
} as const;
const files = (["assembly-drawing", "schematic"] as const).map((document) => ({
  path: document,
  role: "other" as const,
  basis: text("name"),
  document,
}));
const assembled = () => drawBoard().bomLine(["R1"]).order(stated);

test("names what is missing", () => {
  const result = check(
    dataAssemblySpec,
    assembled()
      .order({ flux: undefined })
      .with({ files: files.slice(0, 1) }),
  );
  expect(result.findings).toMatchObject([{ category: "C", message: "Not stated or not sent: flux, schematic." }]);
});

test("saying no is a statement too", () => {
  expect(check(dataAssemblySpec, assembled().with({ files })).result).toBe("OK");
});
