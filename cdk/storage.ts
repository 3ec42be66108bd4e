import { INDEX_SORT_KEY, INDEXES, type Policy, PREFIXES } from "@firstpass/jobs";
import { Duration, RemovalPolicy, Stack } from "aws-cdk-lib";
import { AttributeType, BillingMode, Table, TableEncryption } from "aws-cdk-lib/aws-dynamodb";
import { PolicyStatement, ServicePrincipal } from "aws-cdk-lib/aws-iam";
import { BlockPublicAccess, Bucket, BucketEncryption, type CfnBucket, HttpMethods } from "aws-cdk-lib/aws-s3";
import type { Queue } from "aws-cdk-lib/aws-sqs";
import { Construct } from "constructs";

export interface StorageProps {
  readonly policy: Policy;
  readonly pageOrigin: string;
  readonly intake: Queue;
}

const ACCESS_LOG_DAYS = 90;
const UNFINISHED_UPLOAD_DAYS = 2;

const PRIVATE_AND_KEPT = {
  encryption: BucketEncryption.S3_MANAGED,
  blockPublicAccess: BlockPublicAccess.BLOCK_ALL,
  enforceSSL: true,
  minimumTLSVersion: 1.2,
  removalPolicy: RemovalPolicy.RETAIN_ON_UPDATE_OR_DELETE,
};

/** The customers' data, all of which outlives the stack. */
export class Storage extends Construct {
  readonly bucket: Bucket;
  readonly table: Table;

  constructor(scope: Construct, id: string, { policy, pageOrigin, intake }: StorageProps) {
    super(scope, id);
    const accessLogs = new Bucket(this, "AccessLogs", {
      ...PRIVATE_AND_KEPT,
      lifecycleRules: [{ expiration: Duration.days(ACCESS_LOG_DAYS) }],
    });
    this.bucket = new Bucket(this, "Files", {
      ...PRIVATE_AND_KEPT,
      serverAccessLogsBucket: accessLogs,
      cors: [{ allowedOrigins: [pageOrigin], allowedMethods: [HttpMethods.POST], allowedHeaders: ["*"] }],
      lifecycleRules: [
        { abortIncompleteMultipartUploadAfter: Duration.days(UNFINISHED_UPLOAD_DAYS) },
        { prefix: PREFIXES.uploads, expiration: Duration.days(policy.uploadRetentionDays) },
        { prefix: PREFIXES.incoming, expiration: Duration.days(policy.uploadRetentionDays) },
        // A day longer than the records, so that no record points at a file that has gone.
        { prefix: PREFIXES.jobs, expiration: Duration.days(policy.retentionDays + 1) },
      ],
    });
    this.#sendUploadsTo(intake);

    const key = (name: string): { name: string; type: AttributeType } => ({ name, type: AttributeType.STRING });
    this.table = new Table(this, "Records", {
      partitionKey: key("pk"),
      sortKey: key("sk"),
      billingMode: BillingMode.PAY_PER_REQUEST,
      encryption: TableEncryption.AWS_MANAGED,
      timeToLiveAttribute: "expiresAt",
      pointInTimeRecoverySpecification: { pointInTimeRecoveryEnabled: true },
      removalPolicy: RemovalPolicy.RETAIN_ON_UPDATE_OR_DELETE,
    });
    for (const [indexName, partitionKey] of Object.entries(INDEXES)) {
      this.table.addGlobalSecondaryIndex({ indexName, partitionKey: key(partitionKey), sortKey: key(INDEX_SORT_KEY) });
    }
  }

  /** Set on the bucket itself. CDK's own way adds a function that may rewire the events of any bucket. */
  #sendUploadsTo(queue: Queue): void {
    const { account, partition, stackName } = Stack.of(this);
    // The queue's policy must exist before the bucket does, so it cannot hold the bucket's generated name.
    const { policyDependable = [] } = queue.addToResourcePolicy(
      new PolicyStatement({
        principals: [new ServicePrincipal("s3.amazonaws.com")],
        actions: ["sqs:SendMessage"],
        resources: [queue.queueArn],
        conditions: {
          StringEquals: { "aws:SourceAccount": account },
          ArnLike: { "aws:SourceArn": `arn:${partition}:s3:::${stackName.toLowerCase().slice(0, 20)}*` },
        },
      }),
    );
    const resource = this.bucket.node.defaultChild as CfnBucket;
    const filter = { s3Key: { rules: [{ name: "prefix", value: PREFIXES.uploads }] } };
    resource.notificationConfiguration = {
      queueConfigurations: [{ event: "s3:ObjectCreated:*", queue: queue.queueArn, filter }],
    };
    resource.node.addDependency(...[policyDependable].flat());
  }
}
