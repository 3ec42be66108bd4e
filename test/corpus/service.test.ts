import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { PutObjectCommand, S3Client } from "@aws-sdk/client-s3";
import { clientConfig } from "@firstpass/jobs";
import { DEMO_CUSTOMER, type Email, startLocalService } from "@firstpass/local";
import { expect, onTestFinished, test } from "vitest";
import { textOfPdf } from "../support/boards.ts";

const CORPUS = join(import.meta.dirname, "../../../shared/corpus");
const BOARD = "altium-wulpus-acquisition.zip";

test("a real board, put in the local bucket with the AWS SDK, arrives as an e-mail with its PDF", async () => {
  const Body = readFileSync(join(CORPUS, "boards", BOARD));
  const dataFolder = mkdtempSync(join(tmpdir(), "firstpass-corpus-"));
  const arrival = Promise.withResolvers<Email>();
  const local = await startLocalService({ dataFolder, onEmail: arrival.resolve });
  onTestFinished(async () => {
    await local.stop();
    rmSync(dataFolder, { recursive: true });
  });
  const { settings } = local.service;
  const s3 = new S3Client({ ...clientConfig(settings, "customer"), forcePathStyle: true });
  await s3.send(new PutObjectCommand({ Bucket: settings.bucket, Key: `uploads/demo/${BOARD}`, Body }));

  const { destination, subject, attachments } = await arrival.promise;
  expect(destination.to).toEqual(DEMO_CUSTOMER.recipients);
  expect(subject).toMatch(/wulpus/i);
  expect(await textOfPdf(attachments[0]?.content)).toMatch(/Example Instruments.*Copper to the board edge/);
});
