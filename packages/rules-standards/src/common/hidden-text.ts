import type { Context, Defect } from "@firstpass/checks";
import { containsPoint, verticesOf } from "@firstpass/geometry";
import { type Neighbour, nameOf, populationOf } from "@firstpass/rules-assembly";
import { legendWords } from "@firstpass/rules-design";
import { placeOfWord } from "./measures.ts";

/** Words of the legend that a part's body hides. */
export function hiddenText(context: Context): Defect<"hidden">[] {
  const population = context.derive(populationOf);
  return context.derive(legendWords).flatMap((word): Defect<"hidden">[] => {
    const corners = word.shape.rings.flatMap(verticesOf);
    const hides = ({ part: { body } }: Neighbour): boolean =>
      !!body?.confirmed && corners.every((corner) => containsPoint(body.nominal, corner));
    const part = population.near(word.shape, word.side, 0).find(hides)?.part;
    return part
      ? [{ ...placeOfWord(word), refs: [part.ref], message: "hidden", category: "C", values: { part: nameOf(part) } }]
      : [];
  });
}
