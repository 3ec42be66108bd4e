import { runInNewContext } from "node:vm";
import { InputError } from "@firstpass/formats";
import { text } from "@firstpass/text";

/** Geometry never yields to the event loop, so only the engine's own watchdog can stop it. */
export function withTimeLimit<Value>(seconds: number, packageName: string, work: () => Value): Value {
  try {
    return runInNewContext("work()", { work }, { timeout: Math.ceil(seconds * 1000) });
  } catch (error) {
    if ((error as NodeJS.ErrnoException | undefined)?.code !== "ERR_SCRIPT_EXECUTION_TIMEOUT") throw error;
    throw new InputError(
      packageName,
      text("The artwork is too intricate to check within {seconds} seconds.", { seconds }),
    );
  }
}
