import * as z from "zod";
import { parseDocument } from "../document/parse-document.ts";
import type { InputFile } from "../input.ts";
import { type Order, orderSchema } from "./order.ts";

/** order.json, order.yaml or order.yml, with or without a board's name in front. */
export function isOrderFile(file: InputFile): boolean {
  return /(^|[/._ -])order\.(json|ya?ml)$/i.test(file.path);
}

export function parseOrder(file: InputFile): Promise<Order> {
  return parseDocument(file, orderSchema);
}

/** What docs/order.schema.json holds, for editors and for customers' own tools. */
export function orderJsonSchema(): object {
  const schema = orderSchema.extend({ $schema: z.string().optional() }).meta({ title: "Firstpass order file" });
  return z.toJSONSchema(schema);
}
