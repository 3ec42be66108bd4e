import {
  ChangeMessageVisibilityCommand,
  DeleteMessageCommand,
  GetQueueAttributesCommand,
  ReceiveMessageCommand,
  SendMessageCommand,
  SQSClient,
} from "@aws-sdk/client-sqs";
import { MESSAGE_VERSION, type Message } from "../model/messages.ts";
import { LONGEST_DELAY_SECONDS, type PARKED_QUEUE, type QueueName } from "../topology.ts";
import type { ClientConfig } from "./client-config.ts";

export type AnyQueue = QueueName | typeof PARKED_QUEUE;

export interface Received {
  readonly id: string;
  readonly receipt: string;
  readonly body: string;
  readonly receiveCount: number;
}

const RECEIVE_WAIT_SECONDS = 1;

export class Queues {
  readonly #client: SQSClient;
  readonly #urlPrefix: string;

  constructor(config: ClientConfig, urlPrefix: string) {
    this.#client = new SQSClient({ ...config, useQueueUrlAsEndpoint: false });
    this.#urlPrefix = urlPrefix;
  }

  send(queue: QueueName, message: Message, delaySeconds = 0): Promise<void> {
    return this.sendBody(queue, JSON.stringify({ version: MESSAGE_VERSION, ...message }), delaySeconds);
  }

  async sendBody(queue: AnyQueue, body: string, delaySeconds = 0): Promise<void> {
    const DelaySeconds = Math.min(Math.ceil(delaySeconds), LONGEST_DELAY_SECONDS);
    await this.#client.send(new SendMessageCommand({ QueueUrl: this.#url(queue), MessageBody: body, DelaySeconds }));
  }

  async receive(queue: AnyQueue, most: number): Promise<Received[]> {
    const { Messages = [] } = await this.#client.send(
      new ReceiveMessageCommand({
        QueueUrl: this.#url(queue),
        MaxNumberOfMessages: most,
        WaitTimeSeconds: RECEIVE_WAIT_SECONDS,
        MessageSystemAttributeNames: ["ApproximateReceiveCount"],
      }),
    );
    return Messages.map(({ MessageId = "", ReceiptHandle = "", Body = "", Attributes }) => ({
      id: MessageId,
      receipt: ReceiptHandle,
      body: Body,
      receiveCount: Number(Attributes?.ApproximateReceiveCount ?? 1),
    }));
  }

  async delete(queue: AnyQueue, receipt: string): Promise<void> {
    await this.#client.send(new DeleteMessageCommand({ QueueUrl: this.#url(queue), ReceiptHandle: receipt }));
  }

  async returnAfter(queue: AnyQueue, receipt: string, seconds: number): Promise<void> {
    const input = { QueueUrl: this.#url(queue), ReceiptHandle: receipt };
    const VisibilityTimeout = Math.max(1, Math.ceil(seconds));
    await this.#client.send(new ChangeMessageVisibilityCommand({ ...input, VisibilityTimeout }));
  }

  /** Messages waiting, delayed or being worked on. */
  async depth(queue: AnyQueue): Promise<number> {
    const { Attributes = {} } = await this.#client.send(
      new GetQueueAttributesCommand({
        QueueUrl: this.#url(queue),
        AttributeNames: [
          "ApproximateNumberOfMessages",
          "ApproximateNumberOfMessagesNotVisible",
          "ApproximateNumberOfMessagesDelayed",
        ],
      }),
    );
    return Object.values(Attributes).reduce((sum, count) => sum + Number(count), 0);
  }

  #url(queue: AnyQueue): string {
    return `${this.#urlPrefix}${queue}`;
  }
}
