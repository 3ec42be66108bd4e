import { formatText, type Text, text } from "@firstpass/text";

export interface InputFile {
  /** With forward slashes. A member of an inner archive is `outer.zip/inner.zip/name`. */
  readonly path: string;
  readonly bytes: Uint8Array;
}

/** Something doubtful that a reader got past. */
export interface Warning {
  readonly problem: Text;
  readonly line?: number;
}

/** The upload's own fault: trying again cannot help, and the sender should be told. */
export class InputError extends Error {
  override readonly name = "InputError";
  readonly path: string;
  readonly problem: Text;
  readonly line: number | undefined;

  constructor(path: string, problem: Text, line?: number) {
    super(formatText(located(path, problem, line)));
    this.path = path;
    this.problem = problem;
    this.line = line;
  }

  /** The message, still to be worded in the sender's language. */
  get text(): Text {
    return located(this.path, this.problem, this.line);
  }
}

export function located(path: string, problem: Text, line?: number): Text {
  if (line === undefined) return text("{path}: {problem}", { path, problem });
  return text("{path}, line {line}: {problem}", { path, line, problem });
}
