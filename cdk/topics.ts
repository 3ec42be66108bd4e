import { RemovalPolicy, Stack } from "aws-cdk-lib";
import { PolicyStatement, ServicePrincipal } from "aws-cdk-lib/aws-iam";
import { Key } from "aws-cdk-lib/aws-kms";
import { Topic } from "aws-cdk-lib/aws-sns";
import { Construct } from "constructs";

export class Topics extends Construct {
  readonly feedback: Topic;
  readonly alarms: Topic;

  constructor(scope: Construct, id: string) {
    super(scope, id);
    // SES and CloudWatch cannot publish under the key that AWS manages for SNS, so the topics have their own.
    const masterKey = new Key(this, "Key", { enableKeyRotation: true, removalPolicy: RemovalPolicy.DESTROY });
    const conditions = { StringEquals: { "aws:SourceAccount": Stack.of(this).account } };
    const topicFor = (name: string, publisher: string): Topic => {
      const principals = [new ServicePrincipal(publisher)];
      const topic = new Topic(this, name, { masterKey, enforceSSL: true });
      const useKey = { principals, actions: ["kms:GenerateDataKey*", "kms:Decrypt"], resources: ["*"] };
      masterKey.addToResourcePolicy(new PolicyStatement(useKey));
      topic.addToResourcePolicy(
        new PolicyStatement({ principals, actions: ["sns:Publish"], resources: [topic.topicArn], conditions }),
      );
      return topic;
    };
    this.feedback = topicFor("Feedback", "ses.amazonaws.com");
    this.alarms = topicFor("Alarms", "cloudwatch.amazonaws.com");
  }
}
