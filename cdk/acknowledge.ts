import { Validations } from "aws-cdk-lib";
import type { Construct } from "constructs";

/** Records why one of cdk-nag's AwsSolutions rules does not apply to a construct. */
export function acknowledge(scope: Construct, rule: string, reason: string): void {
  Validations.of(scope).acknowledge({ id: `AwsSolutions-${rule}`, reason });
}
