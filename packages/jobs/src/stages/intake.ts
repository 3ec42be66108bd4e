import { located } from "@firstpass/formats";
import { text } from "@firstpass/text";
import type { StoredObject } from "../aws/bucket.ts";
import { idOf } from "../ids.ts";
import { runStage } from "../job-flow.ts";
import type { Customer } from "../model/customer.ts";
import { incomingFolderOf, type Job, uploadFolderOf } from "../model/job.ts";
import type { Message, MessageOf } from "../model/messages.ts";
import type { Invocation } from "../service.ts";
import { MS_PER_SECOND, secondsUntil } from "../time.ts";
import { copyIn, sizeProblem } from "../uploads/job-files.ts";
import { isArchive, isClutter } from "../uploads/names.ts";
import { type Package, packageFolderOf, packageOf, type Upload } from "../uploads/packages.ts";
import { splitUploadKey, uploadJob } from "../uploads/upload-job.ts";

type UploadedPackage = Package<StoredObject & Upload>;

/** The same bytes under the same name within this time are a client's retry, not a second request. */
const REPEAT_WINDOW_MS = 600_000;

export function intake(invocation: Invocation, message: Message): Promise<void> {
  return message.kind === "upload" ? takeUpload(invocation, message) : runStage(invocation, message, "intake", admit);
}

async function takeUpload(invocation: Invocation, message: MessageOf<"upload">): Promise<void> {
  const { bucket, customers, queues, settings, log } = invocation;
  const { owner, path } = splitUploadKey(message.key);
  if (isClutter(path)) return;
  const customer = await customers.find(owner);
  if (!customer) {
    log.warn("An upload belongs to no customer", { key: message.key });
    invocation.count("UnknownUploads");
    return queues.send("live-notify", { ...message, kind: "unknown-upload" });
  }

  const home = uploadFolderOf(customer.id);
  const listing = await bucket.list(home + packageFolderOf(path));
  const found = packageOf(
    path,
    listing.map((object) => ({ ...object, path: object.key.slice(home.length) })),
  );
  if (!found) return;
  const waitSeconds = isArchive(path) ? 0 : secondsUntil(quietAtMs(found, path, settings.quietSeconds));
  if (waitSeconds > 0) return queues.send("live-intake", message, waitSeconds);

  const job = await jobFor(invocation, customer, found, message.key);
  // A file was replaced while it was being copied, so look again.
  if (!job) return queues.send("live-intake", message);
  log.appendKeys({ jobId: job.id });
  // Each of a folder's files ends up here, and the job needs only one of them.
  if (job.startedBy !== message.key || job.status !== "active" || job.result) return;
  await runStage(invocation, { kind: "stage", jobId: job.id, stage: "intake" }, "intake", admit);
}

async function jobFor(
  invocation: Invocation,
  customer: Customer,
  found: UploadedPackage,
  startedBy: string,
): Promise<Job | undefined> {
  const { jobs, settings } = invocation;
  const contents = found.files.map(({ key, etag }) => `${key} ${etag}`).sort();
  const uploadedMs = newestMsOf(found);
  for (let repeat = 0; ; repeat++) {
    const id = idOf(customer.id, contents, repeat);
    const earlier = await jobs.find(id);
    if (earlier && uploadedMs - Date.parse(earlier.uploadedAt) < REPEAT_WINDOW_MS) return earlier;
    if (earlier) continue;
    const upload = { uploadName: found.name, uploadedAt: new Date(uploadedMs).toISOString(), startedBy };
    const job = uploadJob(id, customer, upload, settings);
    const problem = sizeProblem(found.files, settings);
    if (problem) return jobs.create({ ...job, problem: located(found.name, problem) });
    const isCopied = await copyIn(invocation, job, found.files, uploadFolderOf(customer.id) + found.folder);
    return isCopied ? jobs.create(job) : undefined;
  }
}

/** The last file's event goes first, so that the others find the job made rather than all copy the folder at once. */
function quietAtMs(found: UploadedPackage, path: string, quietSeconds: number): number {
  const periods = found.files.at(-1)?.path === path ? 1 : 1.5;
  return newestMsOf(found) + periods * quietSeconds * MS_PER_SECOND;
}

function newestMsOf({ files }: UploadedPackage): number {
  return files.reduce((newest, { modifiedMs }) => Math.max(newest, modifiedMs), 0);
}

async function admit(invocation: Invocation, job: Job): Promise<Partial<Job> | undefined> {
  if (job.untakenKey) {
    await takeUpload(invocation, { kind: "upload", key: job.untakenKey, at: job.uploadedAt });
    await invocation.jobs.remove(job.id);
    return undefined;
  }
  if (job.origin === "upload" && (await holdIfOverLimit(invocation, job))) return undefined;
  const problem = job.origin === "sales" ? await takeSalesFiles(invocation, job) : job.problem;
  invocation.count("JobsStarted");
  return { stage: problem ? "notify" : "analyze", problem };
}

async function takeSalesFiles(invocation: Invocation, job: Job): Promise<Job["problem"]> {
  const folder = incomingFolderOf(job.id);
  const files = await invocation.bucket.list(folder);
  const problem = files.length === 0 ? text("No files arrived.") : sizeProblem(files, invocation.settings);
  if (problem) return located(job.uploadName, problem);
  if (!(await copyIn(invocation, job, files, folder))) throw new Error("A file changed while it was being copied");
  return undefined;
}

/** Nothing over the limit is dropped: it waits for the next window. */
async function holdIfOverLimit(invocation: Invocation, job: Job): Promise<boolean> {
  const { customers, jobs, limits, queues, settings } = invocation;
  const customer = await customers.find(job.customerId);
  if (!customer) return false;
  const limit = customer.jobsPerWindow ?? settings.jobsPerWindow;
  const { isAdmitted, windowEndMs } = await limits.admit(customer.id, job.id, limit, settings.rateWindowSeconds);
  if (isAdmitted) return false;
  // The wake-up goes first: a job marked as held with none on its way would wait for ever.
  await queues.send("live-intake", { kind: "stage", jobId: job.id, stage: "intake" }, secondsUntil(windowEndMs));
  if (job.status !== "held") {
    await queues.send("live-notify", {
      kind: "held",
      jobId: job.id,
      limit,
      until: new Date(windowEndMs).toISOString(),
    });
    if (await jobs.change(job, { status: "held" })) invocation.count("JobsHeld");
  }
  return true;
}
