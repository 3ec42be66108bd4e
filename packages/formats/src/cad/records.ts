import { type Text, text } from "@firstpass/text";
import { decodeText, splitLines } from "../decode-text.ts";
import type { InputFile } from "../input.ts";
import { excerpt, locating, Refusal } from "../refusal.ts";

/** Visits each line that is not blank, and then `finish`. A refusal from either is located at its line. */
export function eachLine(
  file: InputFile,
  visit: (line: string, lineNumber: number) => void,
  finish?: () => void,
): void {
  let lineNumber = 0;
  locating(
    file.path,
    () => lineNumber,
    () => {
      for (const line of splitLines(decodeText(file.bytes))) {
        lineNumber++;
        const trimmed = line.trim();
        if (trimmed !== "") visit(trimmed, lineNumber);
      }
      finish?.();
    },
  );
}

export function numberFrom(written: string | undefined): number {
  const value = Number(written);
  if (Number.isFinite(value)) return value;
  throw new Refusal(
    written === undefined
      ? text("A record ends before all its values are given.")
      : text("“{value}” is not a number.", { value: excerpt(written) }),
  );
}

export function undefinedName(name: string): Refusal {
  return new Refusal(text("“{name}” is used but never defined.", { name: excerpt(name) }));
}

export function noCopper(): Refusal {
  return new Refusal(text("The CAD data has no copper layers. Export it again with its layers included."));
}

export function unknownUnit(name: string): Refusal {
  return new Refusal(text("The unit “{name}” is not known.", { name: excerpt(name) }));
}

export function otherSteps(step: string, others: readonly string[]): Text {
  return text("Step {step} was checked. The data also holds {others}.", { step, others });
}
