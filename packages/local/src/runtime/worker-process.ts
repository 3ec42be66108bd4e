import { type ChildProcess, fork } from "node:child_process";
import { randomUUID } from "node:crypto";
import { once } from "node:events";
import { join } from "node:path";
import { type FunctionName, MS_PER_SECOND, SETTINGS_VARIABLE, type Settings } from "@firstpass/jobs";
import type { Call, Reply } from "./worker.ts";

export interface WorkerOptions {
  readonly settings: Settings;
  /** An open file that takes the functions' logs and metrics. */
  readonly logFile: number;
  readonly timeoutSecondsOf: (name: FunctionName) => number;
}

const IDLE_MS = 600_000;

const ENTRY = import.meta.filename.endsWith(".ts")
  ? join(import.meta.dirname, "../../../../functions/local-worker.ts")
  : join(import.meta.dirname, "worker.js");

/** A child process that stands in for a Lambda sandbox: started when needed, and killed when a call runs out of time. */
export class WorkerProcess {
  readonly #options: WorkerOptions;
  readonly #waiting = new Map<string, (reply: Reply) => void>();
  #child: ChildProcess | undefined;
  #idleTimer: NodeJS.Timeout | undefined;
  #isStopped = false;

  constructor(options: WorkerOptions) {
    this.#options = options;
  }

  get isBusy(): boolean {
    return this.#waiting.size > 0;
  }

  async invoke<Result>(name: FunctionName, event: unknown): Promise<Result> {
    if (this.#isStopped) throw new Error("The service is stopping");
    const limitMs = this.#options.timeoutSecondsOf(name) * MS_PER_SECOND;
    const call: Call = { id: randomUUID(), name, event, deadlineMs: Date.now() + limitMs };
    const replied = new Promise<Reply>((resolve) => this.#waiting.set(call.id, resolve));
    const timer = setTimeout(() => this.kill(), limitMs);
    clearTimeout(this.#idleTimer);
    this.#child ??= this.#start();
    // A call that cannot be sent is answered when the process's exit is seen.
    this.#child.send(call, () => {});
    const reply = await replied;
    clearTimeout(timer);
    this.#waiting.delete(call.id);
    if (!this.isBusy) {
      clearTimeout(this.#idleTimer);
      this.#idleTimer = setTimeout(() => this.kill(), IDLE_MS).unref();
    }
    if ("error" in reply) throw new Error(reply.error);
    return reply.result as Result;
  }

  /** As a crash would. The next call starts a new process. */
  kill(): void {
    this.#child?.kill("SIGKILL");
  }

  async stop(): Promise<void> {
    this.#isStopped = true;
    const exited = this.#child && once(this.#child, "exit");
    this.kill();
    await exited;
  }

  #start(): ChildProcess {
    const { settings, logFile } = this.#options;
    const inherited = Object.entries(process.env).filter(([name]) => !name.startsWith("AWS_"));
    const env = { ...Object.fromEntries(inherited), [SETTINGS_VARIABLE]: JSON.stringify(settings) };
    const child = fork(ENTRY, { env, execArgv: [], stdio: ["ignore", logFile, logFile, "ipc"] });
    const fail = (error: string): void => {
      if (this.#child !== child) return;
      this.#child = undefined;
      for (const [id, settle] of this.#waiting) settle({ id, error });
    };
    child.on("message", (reply: Reply) => this.#waiting.get(reply.id)?.(reply));
    child.on("exit", (code, signal) => fail(`The worker ended with ${signal ?? code}`));
    child.on("error", (error) => fail(String(error)));
    return child;
  }
}
