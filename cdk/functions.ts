import { join } from "node:path";
import {
  FUNCTION_NAMES,
  FUNCTIONS,
  type FunctionName,
  MESSAGE_VERSION,
  QUEUE_NAMES,
  QUEUES,
  SETTINGS_VARIABLE,
} from "@firstpass/jobs";
import { Duration, Size, Stack } from "aws-cdk-lib";
import { Rule, RuleTargetInput, Schedule } from "aws-cdk-lib/aws-events";
import { SqsQueue } from "aws-cdk-lib/aws-events-targets";
import { Architecture, Code, Function as Lambda, RecursiveLoop, Runtime } from "aws-cdk-lib/aws-lambda";
import { SqsEventSource } from "aws-cdk-lib/aws-lambda-event-sources";
import { LogGroup, RetentionDays } from "aws-cdk-lib/aws-logs";
import { Construct } from "constructs";
import { acknowledge } from "./acknowledge.ts";
import { type Resources, roleFor } from "./roles.ts";

export interface FunctionsProps extends Resources {
  readonly bundles: string;
  /** As JSON. */
  readonly settings: string;
}

export const LOG_RETENTION = RetentionDays.THREE_MONTHS;

/** Lambda cuts off a chain of about 16 messages from a function to itself, and these two page and wait that way. */
const SELF_SENDING: readonly FunctionName[] = ["intake", "sweep"];
/** The browser unpacks into /tmp, and prints through it. */
const RENDER_STORAGE = Size.gibibytes(1);
const NIGHTLY = Schedule.cron({ hour: "2", minute: "0" });

export class Functions extends Construct {
  readonly logGroups: LogGroup[] = [];

  constructor(scope: Construct, id: string, props: FunctionsProps) {
    super(scope, id);
    for (const name of FUNCTION_NAMES) this.#create(name, props);
    for (const queue of QUEUE_NAMES) {
      const { consumer, batchSize, concurrency } = QUEUES[queue];
      const options = { batchSize, maxConcurrency: concurrency, reportBatchItemFailures: true };
      this.named(consumer).addEventSource(new SqsEventSource(props.queues.named(queue), options));
    }
    const message = RuleTargetInput.fromObject({ version: MESSAGE_VERSION, kind: "sweep" });
    new Rule(this, "NightlySweep", {
      schedule: NIGHTLY,
      targets: [new SqsQueue(props.queues.named("sweep"), { message })],
    });
  }

  named(name: FunctionName): Lambda {
    return this.node.findChild(name) as Lambda;
  }

  #create(name: FunctionName, props: FunctionsProps): void {
    const logGroup = new LogGroup(this, `${name}Log`, { retention: LOG_RETENTION });
    const role = roleFor(this, name, props);
    logGroup.grantWrite(role);
    this.logGroups.push(logGroup);
    const lambda = new Lambda(this, name, {
      description: `${Stack.of(this).stackName}: ${name}`,
      runtime: Runtime.NODEJS_24_X,
      architecture: Architecture.X86_64,
      code: Code.fromAsset(join(props.bundles, name)),
      handler: "index.handler",
      timeout: Duration.seconds(FUNCTIONS[name].timeoutSeconds),
      memorySize: FUNCTIONS[name].memoryMb,
      ephemeralStorageSize: name === "render" ? RENDER_STORAGE : undefined,
      recursiveLoop: SELF_SENDING.includes(name) ? RecursiveLoop.ALLOW : undefined,
      environment: { [SETTINGS_VARIABLE]: props.settings },
      role,
      logGroup,
    });
    acknowledge(lambda, "L1", "Node 24 is the release that the code and its bundled browser are tested on.");
  }
}
