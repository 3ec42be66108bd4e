import { type Text, text } from "@firstpass/text";
import { InputError, type Warning } from "./input.ts";

/** Thrown deep inside a reader, where the file and line are not known. `locating` adds them. */
export class Refusal extends Error {
  readonly problem: Text;

  constructor(problem: Text) {
    super(problem.template);
    this.problem = problem;
  }
}

export function locating<Result>(path: string, lineNow: () => number | undefined, read: () => Result): Result {
  try {
    return read();
  } catch (error) {
    throw error instanceof Refusal ? new InputError(path, error.problem, lineNow()) : error;
  }
}

/** Keeps the first warning of each kind: one fault often repeats on every line. */
export class WarningList {
  readonly all: Warning[] = [];

  add(problem: Text, line?: number): void {
    if (!this.all.some((warning) => warning.problem.template === problem.template)) this.all.push({ problem, line });
  }
}

const LONGEST_EXCERPT = 40;

/** The start of a piece of input, safe to quote in a message. */
export function excerpt(source: string): string {
  return source.slice(0, LONGEST_EXCERPT).replace(/[^ -~]/g, "?");
}

export function cutShort(): Refusal {
  return new Refusal(text("The file is cut short. Export or upload it again."));
}
