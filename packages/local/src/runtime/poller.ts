import { setTimeout as sleep } from "node:timers/promises";
import { QUEUES, type QueueName, type Received, type Service } from "@firstpass/jobs";
import type { SQSBatchResponse, SQSEvent } from "aws-lambda";
import { queueArnOf } from "../emulators/resources.ts";
import type { WorkerProcess } from "./worker-process.ts";

const PAUSE_AFTER_FAULT_MS = 500;

/** What a Lambda event source mapping does: receive, invoke, and delete the messages that did not fail. */
export async function poll(
  service: Service,
  queue: QueueName,
  worker: WorkerProcess,
  stop: AbortSignal,
): Promise<void> {
  while (!stop.aborted) {
    try {
      const messages = await service.queues.receive(queue, QUEUES[queue].batchSize);
      if (messages.length > 0 && !stop.aborted) await handOver(service, queue, worker, messages);
    } catch (error) {
      if (!stop.aborted) console.error(`firstpass: the ${queue} queue: ${error}`);
      await sleep(PAUSE_AFTER_FAULT_MS);
    }
  }
}

async function handOver(
  service: Service,
  queue: QueueName,
  worker: WorkerProcess,
  messages: Received[],
): Promise<void> {
  const { queues, settings } = service;
  const event = sqsEventOf(queueArnOf(settings, queue), settings.region, messages);
  const response = await worker.invoke<SQSBatchResponse>(QUEUES[queue].consumer, event).catch(() => undefined);
  for (const { id, receipt } of messages) {
    // Unlike Lambda, this knows that the worker is dead, so the message need not wait out its time.
    if (!response) await queues.returnAfter(queue, receipt, settings.retrySeconds);
    else if (!response.batchItemFailures.some((failure) => failure.itemIdentifier === id))
      await queues.delete(queue, receipt);
  }
}

export function sqsEventOf(queueArn: string, region: string, messages: readonly Received[]): SQSEvent {
  const now = String(Date.now());
  return {
    Records: messages.map(({ id, receipt, body, receiveCount }) => ({
      messageId: id,
      receiptHandle: receipt,
      body,
      attributes: {
        ApproximateReceiveCount: String(receiveCount),
        ApproximateFirstReceiveTimestamp: now,
        SentTimestamp: now,
        SenderId: "local",
      },
      messageAttributes: {},
      md5OfBody: "",
      eventSource: "aws:sqs",
      eventSourceARN: queueArn,
      awsRegion: region,
    })),
  };
}
