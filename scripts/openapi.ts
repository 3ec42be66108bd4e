import { writeFile } from "node:fs/promises";
import { join } from "node:path";
import { openApiDocument } from "../packages/portal/src/openapi.ts";

await writeFile(join(import.meta.dirname, "../docs/openapi.json"), JSON.stringify(openApiDocument()));
