import { InputError } from "@firstpass/formats";
import manifest from "../../../package.json" with { type: "json" };
import { checkCommand } from "./check-command.ts";
import { type Command, UsageError } from "./command.ts";
import { rulesCommand } from "./rules-command.ts";
import { printable } from "./terminal.ts";

const EXIT_USAGE = 2;
const EXIT_FAULT = 3;

const LOCAL_COMMANDS: Readonly<Record<string, Command>> = { check: checkCommand, rules: rulesCommand };

export async function runCli(args: readonly string[]): Promise<number> {
  const [name = "", ...rest] = args;
  if (name === "--version") return print(manifest.version);
  const commands = Object.hasOwn(LOCAL_COMMANDS, name) ? LOCAL_COMMANDS : await allCommands();
  const command = Object.hasOwn(commands, name) ? commands[name] : undefined;
  if (["help", "--help", "-h"].includes(name)) return print(helpFor(Object.values(commands)));
  if (!command) {
    console.error(`${name ? `firstpass: there is no command "${name}"\n\n` : ""}${helpFor(Object.values(commands))}`);
    return EXIT_USAGE;
  }
  if (rest.includes("--help") || rest.includes("-h")) return print(helpFor([command]));
  try {
    return await command.run(rest);
  } catch (error) {
    return explain(error, command);
  }
}

async function allCommands(): Promise<Readonly<Record<string, Command>>> {
  const { SERVICE_COMMANDS } = await import("./service/index.ts");
  return { ...LOCAL_COMMANDS, ...SERVICE_COMMANDS };
}

function explain(error: unknown, command: Command): number {
  if (error instanceof InputError) {
    console.error(`firstpass: ${printable(error.message)}`);
    return EXIT_USAGE;
  }
  const isBadFlag = error instanceof Error && "code" in error && String(error.code).startsWith("ERR_PARSE_ARGS");
  if (error instanceof UsageError || isBadFlag) {
    console.error(`firstpass: ${error.message}\n\n${helpFor([command])}`);
    return EXIT_USAGE;
  }
  console.error("firstpass:", error);
  return EXIT_FAULT;
}

function helpFor(commands: readonly Command[]): string {
  const forms = (command: Command): string[] =>
    command.usage.map((form) => (form.startsWith(" ") ? form : `firstpass ${form}`));
  return commands.map((command) => [...forms(command), `    ${command.summary}`].join("\n")).join("\n\n");
}

function print(lines: string): number {
  console.log(lines);
  return 0;
}
