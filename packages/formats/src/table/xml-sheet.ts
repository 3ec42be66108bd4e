import { text } from "@firstpass/text";
import { SaxesParser } from "saxes";
import { InputError } from "../input.ts";
import { cleanCell, MOST_COLUMNS, type Sheet } from "./sheet.ts";

const PART_ELEMENTS = ["comp", "component"];

type Part = Map<string, string>;

/** KiCad's XML export, and the flat lists that BOM plug-ins make of it: a row a part, a column a field. */
export function xmlSheet(path: string, content: string): Sheet {
  const parts = readParts(path, content).filter((part) => !part.has("exclude_from_bom"));
  const fields = [...new Set(parts.flatMap((part) => [...part.keys()]))].slice(0, MOST_COLUMNS);
  return { rows: [fields, ...parts.map((part) => fields.map((field) => part.get(field) ?? ""))], isText: false };
}

function readParts(path: string, content: string): Part[] {
  const parts: Part[] = [];
  let part: Part | undefined;
  let field = "";
  const set = (name: string, value: string | undefined): void => {
    const cell = cleanCell(value ?? "");
    if (cell !== "" && cell !== "~" && name !== "" && !part?.has(name)) part?.set(name, cell);
  };

  const parser = new SaxesParser();
  parser.on("opentag", ({ name, attributes }) => {
    field = name === "field" ? (attributes.name ?? "") : name;
    if (PART_ELEMENTS.includes(name)) {
      part = new Map();
      parts.push(part);
      set("Reference", attributes.ref);
    }
    // A property with no value, such as "dnp", is a flag.
    if (name === "property") set(attributes.name ?? "", attributes.value ?? "yes");
    if (name === "libsource") set("description", attributes.description);
  });
  parser.on("text", (value) => set(field, value));
  parser.on("closetag", ({ name }) => {
    field = "";
    if (PART_ELEMENTS.includes(name)) part = undefined;
  });
  try {
    parser.write(content).close();
  } catch {
    throw new InputError(path, text("the XML is malformed or cut short. Export it again"), parser.line);
  }
  return parts;
}
