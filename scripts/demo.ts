import { mkdir, mkdtemp, rm, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { zipOf } from "@firstpass/board/testing";
import { uploadFolderOf } from "@firstpass/jobs";
import { DEMO_CUSTOMER, type Email, startLocalService } from "@firstpass/local";
import { readInputs } from "../packages/cli/src/read-inputs.ts";

const EXAMPLE = join(import.meta.dirname, "../examples/sensor-node");
const OUT = resolve("firstpass-report");
const PATIENCE_MS = 300_000;

const dataFolder = await mkdtemp(join(tmpdir(), "firstpass-demo-"));
const arrival = Promise.withResolvers<Email>();
console.log("Starting S3, SQS, DynamoDB and SES on this machine");
const local = await startLocalService({ dataFolder, onEmail: arrival.resolve });
setTimeout(() => arrival.reject(new Error(`No e-mail came. See ${local.logFile}`)), PATIENCE_MS).unref();
try {
  const key = `${uploadFolderOf(DEMO_CUSTOMER.id)}sensor-node.zip`;
  console.log(`Uploading the example board to s3://${local.service.settings.bucket}/${key}`);
  await local.service.bucket.write(key, zipOf(await readInputs([EXAMPLE])));

  const { destination, subject, body, attachments } = await arrival.promise;
  console.log(`Mail to ${destination.to.join(", ")}: ${subject}`);
  if (!attachments[0]) throw new Error(`The e-mail has no PDF. See ${local.logFile}\n\n${body.text}`);
  const pdf = join(OUT, "sensor-node.pdf");
  await mkdir(OUT, { recursive: true });
  await writeFile(pdf, attachments[0].content, "base64");
  console.log(`Its report is saved as\n${pdf}`);
} finally {
  await local.stop();
}
await rm(dataFolder, { recursive: true, force: true });
