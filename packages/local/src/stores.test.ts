import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { connect, expiryAfter, idOf, type Job, type JobResult, type Service } from "@firstpass/jobs";
import { afterAll, beforeAll, expect, test } from "vitest";
import { type LocalAws, startLocalAws } from "./emulators/local-aws.ts";

// The stores' conditions and key ranges are DynamoDB's to evaluate, so they are tested here, on the emulator.

const dataFolder = mkdtempSync(join(tmpdir(), "firstpass-stores-"));
let aws: LocalAws;
let service: Service;

beforeAll(async () => {
  aws = await startLocalAws({ dataFolder, port: 0, publicUrl: "http://127.0.0.1" });
  service = connect(aws.settings, "test");
}, 60_000);
afterAll(async () => {
  await aws.stop();
  rmSync(dataFolder, { recursive: true });
});

const jobOf = (name: string, uploadedAt: string) =>
  ({ id: idOf(name), uploadedAt, createdAt: name, expiresAt: expiryAfter(1) }) as Job;
const resultOf = (fingerprint: string) => ({ folder: `${fingerprint}/`, fingerprint }) as JobResult;

test.each(["0000", "5555", "7777", "ffff"])(
  "the sweep from %s pages through each stale product once",
  async (current) => {
    const fingerprints = ["1111", "5555", "9999"];
    const products = fingerprints.flatMap((fingerprint) =>
      ["a", "ab", "b", "я"].map((name) => ({ fingerprint, productKey: name + fingerprint })),
    );
    for (const { fingerprint, productKey } of products) {
      await service.products.recordUpload(
        { customerId: "many", productKey },
        jobOf(productKey, "1"),
        resultOf(fingerprint),
        1,
      );
    }
    const seen: string[] = [];
    let cursor: string | undefined;
    do {
      const page = await service.products.stale("many", current, 3, cursor);
      seen.push(...page.products.map(({ productKey }) => productKey));
      cursor = page.cursor;
    } while (cursor);
    expect(seen).toEqual(
      products.filter(({ fingerprint }) => fingerprint !== current).map(({ productKey }) => productKey),
    );
  },
);

test("neither an older upload that finishes late nor its re-analysis displaces a product's latest", async () => {
  const product = { customerId: "race", productKey: "widget" };
  const [older, newer] = [jobOf("older", "1"), jobOf("newer", "2")];
  await service.products.recordUpload(product, newer, resultOf("aaaa"), 1);
  await service.products.recordUpload(product, older, resultOf("aaaa"), 1);
  expect(await service.products.recordReanalysis(product, jobOf("again", "1"), resultOf("bbbb"), older.id)).toBe(false);
  expect(await service.products.latest(product)).toMatchObject({ jobId: newer.id, fingerprint: "aaaa" });
});

test("one of several senders gets an e-mail's claim; a dead sender's lapses, and a sent one never does", async () => {
  const claim = (id: string, leaseMs: number) => service.mailLog.claim(id, Date.now() + leaseMs, expiryAfter(1));
  const claims = await Promise.all([1, 2, 3].map(() => claim("raced", 60_000)));
  expect(claims.map(({ state }) => state).sort()).toEqual(["busy", "busy", "claimed"]);

  await claim("orphaned", -1);
  expect(await claim("orphaned", -1)).toMatchObject({ state: "claimed", mayRepeat: true });
  await service.mailLog.recordSent("orphaned", ["a@example.com"], expiryAfter(1));
  expect(await claim("orphaned", 60_000)).toEqual({ state: "sent" });
});

test("the rate limit counts a job once, and each customer apart", async () => {
  const admitted: boolean[] = [];
  for (const [customer, job] of ["a1", "a1", "a2", "a3", "a1", "b1"]) {
    admitted.push((await service.limits.admit(customer ?? "", job ?? "", 2, 10 ** 9)).isAdmitted);
  }
  expect(admitted).toEqual([true, true, true, false, true, true]);
});

test("senders side by side keep to the sending rate between them", async () => {
  const startedMs = Date.now();
  await Promise.all([2, 2, 2, 2].map((recipients) => service.limits.waitToSend(recipients, 20)));
  // The last may start only when the first three have had 100 ms each.
  expect(Date.now() - startedMs).toBeGreaterThanOrEqual(298);
});
