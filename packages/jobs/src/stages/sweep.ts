import { idOf } from "../ids.ts";
import { enqueue, unexpected } from "../job-flow.ts";
import type { Customer } from "../model/customer.ts";
import type { Job } from "../model/job.ts";
import type { Message, MessageOf } from "../model/messages.ts";
import type { Invocation } from "../service.ts";
import type { Latest } from "../stores/products.ts";
import { ruleSetFor } from "../stores/rule-sets.ts";
import type { QueueName } from "../topology.ts";

const BACKLOG: readonly QueueName[] = ["backlog-analyze", "backlog-render", "backlog-notify"];

/** One message is one page of one customer's stale products, and sends the next, so a sweep resumes where it stopped. */
export async function sweep(invocation: Invocation, message: Message): Promise<void> {
  if (message.kind !== "sweep") throw unexpected(message);
  const { customers, queues } = invocation;
  if (message.customerId === undefined) {
    for (const { id } of await customers.list()) await queues.send("sweep", { kind: "sweep", customerId: id });
    return;
  }
  const customer = await customers.find(message.customerId);
  if (customer) await sweepPage(invocation, customer, message);
}

async function sweepPage(invocation: Invocation, customer: Customer, message: MessageOf<"sweep">): Promise<void> {
  const { products, queues, settings, log } = invocation;
  const depths = await Promise.all(BACKLOG.map((queue) => queues.depth(queue)));
  const room = settings.backlogCap - depths.reduce((sum, depth) => sum + depth, 0);
  if (room <= 0) return queues.send("sweep", message, settings.backlogWaitSeconds);

  const { fingerprint } = await ruleSetFor(invocation, customer.profile);
  const page = await products.stale(customer.id, fingerprint, Math.min(room, settings.sweepPageSize), message.cursor);
  for (const latest of page.products) await queueReanalysis(invocation, customer, latest, fingerprint);
  log.info("Swept a page", { customerId: customer.id, stale: page.products.length, fingerprint });
  if (page.cursor) await queues.send("sweep", { ...message, cursor: page.cursor });
}

async function queueReanalysis(
  invocation: Invocation,
  customer: Customer,
  latest: Latest,
  fingerprint: string,
): Promise<void> {
  const base = await invocation.jobs.find(latest.jobId);
  // With no result it is still being analyzed, and the next sweep will see it.
  if (!base?.result) return;
  const { uploadName, uploadedAt, uploadNumber, product, revision, manifest, expiresAt } = base;
  const job: Job = await invocation.jobs.create({
    id: idOf("reanalysis", base.id, fingerprint),
    origin: "reanalysis",
    reanalysisOf: { jobId: base.id, productKey: latest.productKey },
    lane: "backlog",
    stage: "analyze",
    status: "active",
    customerId: customer.id,
    customerName: customer.name,
    mailTo: "customer",
    language: customer.language,
    profile: customer.profile,
    uploadName,
    uploadedAt,
    uploadNumber,
    product,
    revision,
    manifest,
    // It cannot outlive the files that it shares.
    expiresAt,
    redrives: 0,
    createdAt: new Date().toISOString(),
  });
  if (job.status === "active" && job.stage === "analyze") await enqueue(invocation, job);
}
