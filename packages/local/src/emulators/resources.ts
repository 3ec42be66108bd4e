import { setTimeout as sleep } from "node:timers/promises";
import { CreateTableCommand, DescribeTableCommand, DynamoDBClient } from "@aws-sdk/client-dynamodb";
import { CreateBucketCommand, PutBucketNotificationConfigurationCommand, S3Client } from "@aws-sdk/client-s3";
import { CreateQueueCommand, SetQueueAttributesCommand, SQSClient } from "@aws-sdk/client-sqs";
import {
  type AnyQueue,
  type ClientConfig,
  clientConfig,
  deadLetterQueueOf,
  INDEX_SORT_KEY,
  INDEXES,
  isNamed,
  maxReceivesOf,
  PARKED_QUEUE,
  PREFIXES,
  QUEUE_NAMES,
  QUEUE_RETENTION_SECONDS,
  type Settings,
  visibilitySecondsOf,
} from "@firstpass/jobs";

export const LOCAL_ACCOUNT = "000000000000";
const TABLE_POLL_MS = 20;

export function queueArnOf({ region, name }: Settings, queue: AnyQueue): string {
  return `arn:aws:sqs:${region}:${LOCAL_ACCOUNT}:${name}-${queue}`;
}

/** What the stack would create. Anything already there is kept. */
export async function createResources(settings: Settings): Promise<void> {
  const config = clientConfig(settings, "setup");
  await createQueues(config, settings);
  await createBucket(config, settings);
  await createTable(config, settings);
}

async function createQueues(config: ClientConfig, settings: Settings): Promise<void> {
  const sqs = new SQSClient({ ...config, useQueueUrlAsEndpoint: false });
  for (const queue of [PARKED_QUEUE, ...QUEUE_NAMES] as const) {
    const { QueueUrl } = await sqs.send(new CreateQueueCommand({ QueueName: `${settings.name}-${queue}` }));
    const retries = queue !== PARKED_QUEUE && {
      VisibilityTimeout: String(visibilitySecondsOf(queue)),
      RedrivePolicy: JSON.stringify({
        deadLetterTargetArn: queueArnOf(settings, deadLetterQueueOf(queue)),
        maxReceiveCount: maxReceivesOf(queue),
      }),
    };
    const Attributes = { MessageRetentionPeriod: String(QUEUE_RETENTION_SECONDS), ...retries };
    await sqs.send(new SetQueueAttributesCommand({ QueueUrl, Attributes }));
  }
  sqs.destroy();
}

async function createBucket(config: ClientConfig, settings: Settings): Promise<void> {
  const s3 = new S3Client({ ...config, forcePathStyle: true });
  await s3.send(new CreateBucketCommand({ Bucket: settings.bucket })).catch(unless("BucketAlreadyOwnedByYou"));
  await s3.send(
    new PutBucketNotificationConfigurationCommand({
      Bucket: settings.bucket,
      NotificationConfiguration: {
        QueueConfigurations: [
          {
            QueueArn: queueArnOf(settings, "live-intake"),
            Events: ["s3:ObjectCreated:*"],
            Filter: { Key: { FilterRules: [{ Name: "prefix", Value: PREFIXES.uploads }] } },
          },
        ],
      },
    }),
  );
  s3.destroy();
}

async function createTable(config: ClientConfig, { table: TableName }: Settings): Promise<void> {
  const dynamoDb = new DynamoDBClient(config);
  const keys = (hash: string, range: string): { AttributeName: string; KeyType: "HASH" | "RANGE" }[] => [
    { AttributeName: hash, KeyType: "HASH" },
    { AttributeName: range, KeyType: "RANGE" },
  ];
  const attributes = ["pk", "sk", INDEX_SORT_KEY, ...Object.values(INDEXES)];
  const create = new CreateTableCommand({
    TableName,
    BillingMode: "PAY_PER_REQUEST",
    AttributeDefinitions: attributes.map((AttributeName) => ({ AttributeName, AttributeType: "S" })),
    KeySchema: keys("pk", "sk"),
    GlobalSecondaryIndexes: Object.entries(INDEXES).map(([IndexName, partitionKey]) => ({
      IndexName,
      KeySchema: keys(partitionKey, INDEX_SORT_KEY),
      Projection: { ProjectionType: "ALL" },
    })),
  });
  await dynamoDb.send(create).catch(unless("ResourceInUseException"));
  while ((await dynamoDb.send(new DescribeTableCommand({ TableName }))).Table?.TableStatus !== "ACTIVE") {
    await sleep(TABLE_POLL_MS);
  }
  dynamoDb.destroy();
}

function unless(harmlessName: string): (error: unknown) => void {
  return (error) => {
    if (!isNamed(error, harmlessName)) throw error;
  };
}
