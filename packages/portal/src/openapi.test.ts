import { expect, test } from "vitest";
import { openApiDocument } from "./openapi.ts";

test("docs/openapi.json describes the routes as they are (vitest --update rewrites it)", async () => {
  await expect(`${JSON.stringify(openApiDocument(), undefined, 2)}\n`).toMatchFileSnapshot(
    "../../../docs/openapi.json",
  );
});
