import { showProgress } from "./terminal.ts";

/** Shows each step as it starts, and keeps how long it took. */
export class Stopwatch {
  readonly #secondsByStep: Record<string, number> = {};
  #step = "start-up";
  #startedMs = 0;

  begin(step: string): void {
    const nowMs = performance.now();
    this.#secondsByStep[this.#step] = (this.#secondsByStep[this.#step] ?? 0) + (nowMs - this.#startedMs) / 1000;
    this.#step = step;
    this.#startedMs = nowMs;
    showProgress(step && `Working: ${step}`);
  }

  stop(): Readonly<Record<string, number>> {
    this.begin("");
    return this.#secondsByStep;
  }
}
