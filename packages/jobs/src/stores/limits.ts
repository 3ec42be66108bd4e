import { setTimeout as sleep } from "node:timers/promises";
import { IS_NEW, type Table } from "../aws/table.ts";
import { expiryAfter, MS_PER_SECOND } from "../time.ts";

export interface Admission {
  readonly isAdmitted: boolean;
  readonly windowEndMs: number;
}

const PACE = { pk: "pace", sk: "ses" };

/** Limits that hold across every running function. */
export class Limits {
  readonly #table: Table;

  constructor(table: Table) {
    this.#table = table;
  }

  /** Keeps the ids rather than a count, so a job that asks twice is counted once. */
  async admit(customerId: string, jobId: string, limit: number, windowSeconds: number): Promise<Admission> {
    const windowMs = windowSeconds * MS_PER_SECOND;
    const windowEndMs = (Math.floor(Date.now() / windowMs) + 1) * windowMs;
    const admitted = await this.#table.update(
      { pk: `rate#${customerId}`, sk: String(windowEndMs) },
      {
        text: "SET #expiresAt = :expiresAt ADD #jobIds :jobIds",
        values: { expiresAt: expiryAfter(1) + windowSeconds, jobIds: new Set([jobId]) },
      },
      { text: `${IS_NEW.text} OR size(#jobIds) < :limit OR contains(#jobIds, :jobId)`, values: { limit, jobId } },
    );
    return { isAdmitted: admitted !== undefined, windowEndMs };
  }

  /** Books the next free stretch of SES's sending rate, which counts recipients, and waits for it to begin. */
  async waitToSend(recipients: number, recipientsPerSecond: number): Promise<void> {
    const costMs = Math.ceil((recipients / recipientsPerSecond) * MS_PER_SECOND);
    for (;;) {
      const now = Date.now();
      const isIdle = { text: `${IS_NEW.text} OR #freeAtMs <= :now`, values: { now } };
      if (await this.#table.patch(PACE, { freeAtMs: now + costMs }, isIdle)) return;
      const booked = await this.#table.update<{ freeAtMs: number }>(
        PACE,
        { text: "SET #freeAtMs = #freeAtMs + :costMs", values: { costMs } },
        { text: "#freeAtMs > :now", values: { now } },
      );
      if (booked) return sleep(Math.max(0, booked.freeAtMs - costMs - Date.now()));
    }
  }
}
