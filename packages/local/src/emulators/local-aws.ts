import { mkdirSync } from "node:fs";
import { createServer, type IncomingMessage, type RequestListener, type ServerResponse } from "node:http";
import { join } from "node:path";
import { connect, type PolicyChoices, type Settings, settingsSchema } from "@firstpass/jobs";
import { claimFolder } from "../data-folder.ts";
import { close, listen, refusingForeigners } from "../loopback.ts";
import { startDynamoDb } from "./dynamodb.ts";
import { createResources, LOCAL_ACCOUNT } from "./resources.ts";
import { startS3AndSqs } from "./s3-and-sqs.ts";
import { type Email, type SesEmulator, simulatedFeedback, startSes } from "./ses.ts";

/** A request to one of the emulators. */
export interface AwsCall {
  /** The function that made it. Empty for an unsigned request. */
  readonly caller: string;
  readonly service: string;
  readonly request: IncomingMessage;
  readonly response: ServerResponse;
}

export interface LocalAwsOptions {
  readonly dataFolder: string;
  readonly port: number;
  /** The sales page, which may upload from a browser. */
  readonly publicUrl: string;
  readonly policy?: Partial<PolicyChoices>;
  /** Sees each call first, and returns true if it has answered it. For drills and tests. */
  readonly intercept?: (call: AwsCall) => boolean;
  readonly onEmail?: (email: Email) => void;
}

export interface LocalAws {
  readonly settings: Settings & { readonly endpoint: string };
  readonly ses: SesEmulator;
  stop(): Promise<void>;
}

const NAME = "firstpass";
const REGION = "us-east-1";
/** Long enough that the server never closes a connection just as a client reuses it. */
const KEEP_ALIVE_MS = 3_600_000;
const SIGNATURE_SCOPE = /Credential=([^/]*)\/\d+\/[^/]+\/(\w+)\//;

const LOCAL_POLICY = {
  sender: "dfm@example.com",
  shopEmail: "shop@example.com",
  quietSeconds: 5,
  jobsPerWindow: 1000,
  recipientsPerSecond: 14,
  retrySeconds: 1,
  backlogWaitSeconds: 5,
} satisfies PolicyChoices;

/** S3, SQS, DynamoDB and SES behind one loopback port, told apart by the service that a request is signed for. */
export async function startLocalAws(options: LocalAwsOptions): Promise<LocalAws> {
  const { dataFolder, publicUrl } = options;
  mkdirSync(dataFolder, { recursive: true, mode: 0o700 });
  const stops: (() => Promise<void> | void)[] = [claimFolder(dataFolder)];
  const stop = async (): Promise<void> => {
    for (const stopOne of stops.splice(0).reverse()) await stopOne();
  };
  try {
    const server = createServer({ keepAliveTimeout: KEEP_ALIVE_MS });
    const settings = localSettings(await listen(server, options.port), options);
    stops.push(() => close(server));
    const { queues } = connect(settings, "ses");
    const ses = await startSes(join(dataFolder, "inbox"), (email) => {
      options.onEmail?.(email);
      for (const event of simulatedFeedback(email))
        queues.sendBody("feedback", JSON.stringify(event)).catch(console.error);
    });
    const s3AndSqs = await startS3AndSqs(join(dataFolder, "s3-sqs"), REGION);
    const dynamodb = startDynamoDb(join(dataFolder, "dynamodb"));
    stops.push(ses.stop, s3AndSqs.stop, dynamodb.stop, () => close(server));

    const route: RequestListener = (request, response) => {
      const [, caller = "", service = "s3"] = SIGNATURE_SCOPE.exec(request.headers.authorization ?? "") ?? [];
      if (options.intercept?.({ caller, service, request, response })) return;
      (service === "ses" ? ses : service === "dynamodb" ? dynamodb : s3AndSqs).handle(request, response);
    };
    server.on(
      "request",
      refusingForeigners(route, () => publicUrl),
    );
    await createResources(settings);
    return { settings, ses, stop };
  } catch (error) {
    await stop();
    throw error;
  }
}

function localSettings(endpoint: string, { policy, publicUrl }: LocalAwsOptions): LocalAws["settings"] {
  const resources = { name: NAME, region: REGION, bucket: NAME, table: NAME, publicUrl };
  const queueUrlPrefix = `${endpoint}/${LOCAL_ACCOUNT}/${NAME}-`;
  return {
    ...settingsSchema.parse({ version: 1, ...LOCAL_POLICY, ...policy, ...resources, queueUrlPrefix }),
    endpoint,
  };
}
