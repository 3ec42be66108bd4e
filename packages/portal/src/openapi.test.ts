import { expect, test } from "vitest";
import published from "../../../docs/openapi.json" with { type: "json" };
import { openApiDocument } from "./openapi.ts";

test("docs/openapi.json describes the routes as they are (npm run docs:api rewrites it)", () => {
  expect(published).toEqual(openApiDocument());
});
