import type { FunctionName, LambdaContext } from "@firstpass/jobs";

export interface Call {
  readonly id: string;
  readonly name: FunctionName;
  readonly event: unknown;
  readonly deadlineMs: number;
}

export type Reply = { readonly id: string } & ({ readonly result: unknown } | { readonly error: string });

type Handler = (event: never, context: LambdaContext) => Promise<unknown>;

/** Runs in a child process, and answers its parent's calls as Lambda's runtime would. */
export function serveInvocations(modules: Readonly<Record<FunctionName, () => Promise<{ handler: Handler }>>>): void {
  const answer = async ({ id, name, event, deadlineMs }: Call): Promise<Reply> => {
    try {
      const { handler } = await modules[name]();
      const context = { awsRequestId: id, getRemainingTimeInMillis: () => deadlineMs - Date.now() };
      return { id, result: await handler(event as never, context) };
    } catch (error) {
      console.error(error);
      return { id, error: String(error) };
    }
  };
  process.on("message", async (call: Call) => process.send?.(await answer(call)));
  process.on("disconnect", () => process.exit());
  // Ctrl-C reaches every process on the terminal, and it is the parent that decides when this one ends.
  process.on("SIGINT", () => {});
}
