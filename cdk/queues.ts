import {
  type AnyQueue,
  deadLetterQueueOf,
  maxReceivesOf,
  PARKED_QUEUE,
  QUEUE_RETENTION_SECONDS,
  visibilitySecondsOf,
} from "@firstpass/jobs";
import { Duration, Stack } from "aws-cdk-lib";
import { Queue, QueueEncryption } from "aws-cdk-lib/aws-sqs";
import { Construct } from "constructs";

export class Queues extends Construct {
  readonly urlPrefix: string;
  readonly #queues = new Map<AnyQueue, Queue>();

  constructor(scope: Construct, id: string) {
    super(scope, id);
    const { region, urlSuffix, account, stackName } = Stack.of(this);
    this.urlPrefix = `https://sqs.${region}.${urlSuffix}/${account}/${stackName}-`;
  }

  /** Made when it is first asked for, and its dead-letter queue with it. */
  named(name: AnyQueue): Queue {
    const queue = this.#queues.get(name) ?? this.#create(name);
    this.#queues.set(name, queue);
    return queue;
  }

  #create(name: AnyQueue): Queue {
    const retries = name !== PARKED_QUEUE && {
      visibilityTimeout: Duration.seconds(visibilitySecondsOf(name)),
      deadLetterQueue: { queue: this.named(deadLetterQueueOf(name)), maxReceiveCount: maxReceivesOf(name) },
    };
    return new Queue(this, name, {
      queueName: `${Stack.of(this).stackName}-${name}`,
      encryption: QueueEncryption.SQS_MANAGED,
      enforceSSL: true,
      retentionPeriod: Duration.seconds(QUEUE_RETENTION_SECONDS),
      ...retries,
    });
  }
}
