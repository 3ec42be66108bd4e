import { text } from "@firstpass/text";
import { SaxesParser } from "saxes";
import { decodeText } from "../../decode-text.ts";
import { InputError, type InputFile } from "../../input.ts";
import { cutShort } from "../../refusal.ts";

/** IPC-2581 keeps all its data in attributes, so text is dropped. */
export interface Element {
  readonly name: string;
  readonly attributes: Readonly<Partial<Record<string, string>>>;
  readonly children: Element[];
  readonly line: number;
}

const DEEPEST_ELEMENT = 100;

export function parseXml(file: InputFile): Element {
  const root: Element = { name: "", attributes: {}, children: [], line: 1 };
  const open = [root];
  const parser = new SaxesParser();
  let atEnd = false;
  const refuse = (): never => {
    throw new InputError(file.path, atEnd ? cutShort().problem : text("The XML is damaged here."), parser.line);
  };
  parser.on("error", refuse);
  parser.on("opentag", ({ name, attributes }) => {
    const element = { name: name.slice(name.indexOf(":") + 1), attributes, children: [], line: parser.line };
    open.at(-1)?.children.push(element);
    if (open.push(element) > DEEPEST_ELEMENT) refuse();
  });
  parser.on("closetag", () => void open.pop());
  parser.write(decodeText(file.bytes).trimStart());
  atEnd = true;
  parser.close();
  return root.children[0] ?? root;
}

/** The elements reached through these names, one a level. */
export function childrenAt(parent: Element | undefined, ...names: readonly string[]): Element[] {
  return names.reduce(
    (level, name) => level.flatMap((element) => element.children.filter((each) => each.name === name)),
    parent ? [parent] : [],
  );
}

export function child(parent: Element | undefined, name: string): Element | undefined {
  return parent?.children.find((each) => each.name === name);
}

export function byAttribute(elements: readonly Element[], attribute: string): Map<string | undefined, Element> {
  return new Map(elements.map((element) => [element.attributes[attribute], element]));
}

export function isTrue(value: string | undefined): boolean {
  return value === "1" || value?.toLowerCase() === "true";
}
