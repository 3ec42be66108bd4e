import { setTimeout as sleep } from "node:timers/promises";
import { type Job, QUEUE_NAMES, type Service } from "@firstpass/jobs";

const LOOK_EVERY_MS = 250;

/** Resolves once every queue is empty. It looks twice, since a message can pass to a queue already counted. */
export async function untilIdle({ queues }: Service): Promise<void> {
  for (let emptyLooks = 0; emptyLooks < 2; await sleep(LOOK_EVERY_MS)) {
    let isEmpty = true;
    for (const queue of QUEUE_NAMES) isEmpty &&= (await queues.depth(queue)) === 0;
    emptyLooks = isEmpty ? emptyLooks + 1 : 0;
  }
}

/** The body of the message that S3 sends for a new object. */
export function s3EventFor(key: string): string {
  const object = { key: key.split("/").map(encodeURIComponent).join("/").replaceAll("%20", "+") };
  const record = {
    eventVersion: "2.6",
    eventName: "ObjectCreated:Put",
    eventTime: new Date().toISOString(),
    s3: { object },
  };
  return JSON.stringify({ Records: [record] });
}

export const S3_TEST_EVENT = JSON.stringify({ Service: "Amazon S3", Event: "s3:TestEvent", Bucket: "firstpass" });

/** Oldest first. */
export async function allJobs({ jobs }: Service): Promise<Job[]> {
  return (await jobs.search({ limit: 10_000 })).jobs.toReversed();
}
