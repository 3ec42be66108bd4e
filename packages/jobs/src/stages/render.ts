import { decodeScene, type RenderOptions, renderPdf, startPrinter } from "@firstpass/report";
import { runStage } from "../job-flow.ts";
import { hasShopCopy, type Job, RESULT_FILES, resultOf } from "../model/job.ts";
import type { Message } from "../model/messages.ts";
import { presentationOf } from "../results.ts";
import type { Invocation } from "../service.ts";

export function render(invocation: Invocation, message: Message): Promise<void> {
  return runStage(invocation, message, "render", printResult);
}

async function printResult(invocation: Invocation, job: Job): Promise<Partial<Job>> {
  const { bucket } = invocation;
  const { folder } = resultOf(job);
  // A browser for each job, so that none ever holds two customers' pages.
  const printer = startPrinter();
  try {
    const [{ report, options }, scene] = await Promise.all([
      presentationOf(invocation, job),
      bucket.read(folder + RESULT_FILES.scene).then(decodeScene),
    ]);
    const print = async (name: string, copy: RenderOptions["copy"]): Promise<void> =>
      bucket.write(folder + name, await renderPdf(report, scene, { ...options, copy, printer }), "application/pdf");
    await print(RESULT_FILES.customerPdf, "customer");
    if (hasShopCopy(job)) await print(RESULT_FILES.shopPdf, "shop");
  } finally {
    await printer.close();
  }
  return { stage: "notify" };
}
