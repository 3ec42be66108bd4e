export interface Command {
  /** One line for each form, without the program's name. */
  readonly usage: readonly string[];
  readonly summary: string;
  /** Returns the exit code. A UsageError or an InputError is printed, and exits with 2. */
  run(args: readonly string[]): Promise<number>;
}

export class UsageError extends Error {
  override readonly name = "UsageError";
}

export function oneOf<Choice extends string>(flag: string, value: string, choices: readonly Choice[]): Choice {
  const choice = choices.find((candidate) => candidate.toLowerCase() === value.toLowerCase());
  if (!choice) throw new UsageError(`--${flag} must be one of ${choices.join(", ")}, not "${value}"`);
  return choice;
}
