import { writeFile } from "node:fs/promises";
import { orderJsonSchema } from "@firstpass/formats";

await writeFile(
  new URL("../docs/order.schema.json", import.meta.url),
  `${JSON.stringify(orderJsonSchema(), null, 2)}\n`,
);
