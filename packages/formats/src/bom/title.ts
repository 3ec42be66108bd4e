import type { Row } from "../table/sheet.ts";
import type { Bom } from "./bom.ts";
import { withoutUndefined } from "./part-facts.ts";

const PRODUCT =
  /^(product|project|title|board|assembly|изделие|проект|项目|产品|projekt|produkt|proyecto|producto)( name|名称)?$/i;
const NUMBER = /^((bom|document|doc\.?|assembly|drawing) ?(number|no\.?|#)|децимальный номер|номер|bom编号)$/i;
const REVISION =
  /^((bom|board|pcb|schematic|project) )?(rev\.?|revision|version|ревизия|версия|版本|revisión|versión)$/i;

/** From rows such as "Revision: B", in one cell or in two. */
export function readTitle(rows: readonly Row[]): Bom["title"] {
  const pairs = rows.flatMap((row) => {
    const words = row.cells
      .flatMap((cell) => cell.split(/[:：](?![\\/\d])/))
      .map((word) => word.replace(/^#/, "").trim())
      .filter(Boolean);
    return words.map((label, index) => ({ label, value: words[index + 1] }));
  });
  const isLabel = (word: string): boolean => [PRODUCT, NUMBER, REVISION].some((label) => label.test(word));
  const after = (pattern: RegExp): string | undefined =>
    pairs.find(({ label, value }) => pattern.test(label) && value && !isLabel(value))?.value;
  const title = withoutUndefined({ product: after(PRODUCT), number: after(NUMBER), revision: after(REVISION) });
  return Object.keys(title).length > 0 ? title : undefined;
}
