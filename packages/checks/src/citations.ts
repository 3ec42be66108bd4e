import { formatText, type Text, text } from "@firstpass/text";
import type { Finding } from "./report.ts";

/** A finding that also breaks a standard's clause cites it after its message. */
export function citing(finding: Finding, clauses: ReadonlySet<Text> | undefined): Finding {
  if (!clauses) return finding;
  const sentence = text("{finding} See also {clause}.", { finding: finding.text, clause: [...clauses] });
  return { ...finding, text: sentence, message: formatText(sentence) };
}

/** Undoes `citing`, so that the two can be set apart. */
export function partsOfMessage({ text: sentence }: Finding): { message: Text; citation?: Text } {
  const { finding, clause } = sentence.values ?? {};
  const isCiting = typeof finding === "object" && "template" in finding && clause !== undefined;
  return isCiting ? { message: finding, citation: text("{items}", { items: clause }) } : { message: sentence };
}
