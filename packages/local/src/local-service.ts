import { closeSync, mkdirSync, openSync } from "node:fs";
import { createServer } from "node:http";
import { availableParallelism } from "node:os";
import { join } from "node:path";
import { connect, FUNCTIONS, type FunctionName, MS_PER_HOUR, QUEUE_NAMES, QUEUES, type Service } from "@firstpass/jobs";
import { saveSettings } from "./data-folder.ts";
import { watchDropFolder } from "./drop-folder.ts";
import { type LocalAws, type LocalAwsOptions, startLocalAws } from "./emulators/local-aws.ts";
import type { Email } from "./emulators/ses.ts";
import { close, listen, refusingForeigners } from "./loopback.ts";
import { poll } from "./runtime/poller.ts";
import { webFront } from "./runtime/web.ts";
import { WorkerProcess } from "./runtime/worker-process.ts";

export interface LocalServiceOptions extends Pick<LocalAwsOptions, "dataFolder" | "policy" | "intercept" | "onEmail"> {
  /** Any that is left out is a free one. */
  readonly ports?: { readonly page?: number; readonly inbox?: number; readonly aws?: number };
  /** How many uploads each stage works on at once. */
  readonly liveWorkers?: number;
  readonly timeoutSeconds?: Partial<Record<FunctionName, number>>;
}

export interface LocalService {
  readonly service: Service;
  readonly pageUrl: string;
  readonly inboxUrl: string;
  readonly awsUrl: string;
  readonly dropFolder: string;
  readonly logFile: string;
  /** "web", "light", and those of each analyze and render queue, such as "live-render 1". */
  readonly workers: ReadonlyMap<string, WorkerProcess>;
  emails(): readonly Email[];
  stop(): Promise<void>;
}

export const DEMO_CUSTOMER = { id: "demo", name: "Example Instruments", recipients: ["designer@example.com"] };

const SWEEP_EVERY_MS = 24 * MS_PER_HOUR;
const CORES_PER_LIVE_WORKER = 4;
const HEAVY: readonly FunctionName[] = ["analyze", "render"];

/** The whole service on this machine: the emulators in this process, and the handlers in child processes. */
export async function startLocalService(options: LocalServiceOptions): Promise<LocalService> {
  const { dataFolder, ports = {}, liveWorkers = defaultLiveWorkers() } = options;
  const [page, inbox] = [createServer(), createServer()];
  let aws: LocalAws;
  let inboxUrl: string;
  try {
    const publicUrl = await listen(page, ports.page ?? 0);
    inboxUrl = await listen(inbox, ports.inbox ?? 0);
    aws = await startLocalAws({ ...options, publicUrl, port: ports.aws ?? 0 });
  } catch (error) {
    await Promise.all([close(page), close(inbox)]);
    throw error;
  }
  const { settings, ses } = aws;
  const service = connect(settings, "local");
  const dropFolder = join(dataFolder, "drop");
  await service.customers.add(DEMO_CUSTOMER);
  for (const { id } of await service.customers.list()) mkdirSync(join(dropFolder, id), { recursive: true });
  saveSettings(dataFolder, settings);

  const logFile = join(dataFolder, "functions.log");
  const log = openSync(logFile, "a");
  const timeoutSecondsOf = (name: FunctionName): number =>
    options.timeoutSeconds?.[name] ?? FUNCTIONS[name].timeoutSeconds;
  const workers = new Map<string, WorkerProcess>();
  const workerNamed = (name: string): WorkerProcess => {
    const worker = workers.get(name) ?? new WorkerProcess({ settings, logFile: log, timeoutSecondsOf });
    workers.set(name, worker);
    return worker;
  };
  page.on("request", refusingForeigners(webFront(workerNamed("web"))));
  inbox.on("request", refusingForeigners(ses.handle));

  const stopping = new AbortController();
  const loops = [
    watchDropFolder(service, dropFolder, join(dataFolder, "dropped.json"), stopping.signal),
    ...QUEUE_NAMES.flatMap((queue) =>
      Array.from({ length: queue.startsWith("live-") ? liveWorkers : 1 }, (_, index) => {
        const worker = workerNamed(HEAVY.includes(QUEUES[queue].consumer) ? `${queue} ${index + 1}` : "light");
        return poll(service, queue, worker, stopping.signal);
      }),
    ),
  ];
  const sweep = (): Promise<void> => service.queues.send("sweep", { kind: "sweep" });
  const schedule = setInterval(() => sweep().catch(console.error), SWEEP_EVERY_MS);
  // The rules may have been upgraded since the last run.
  if ((await service.jobs.search({ limit: 1 })).jobs.length > 0) await sweep();

  return {
    service,
    pageUrl: settings.publicUrl,
    inboxUrl,
    awsUrl: settings.endpoint,
    dropFolder,
    logFile,
    workers,
    emails: ses.emails,
    async stop() {
      if (stopping.signal.aborted) return;
      clearInterval(schedule);
      stopping.abort();
      await Promise.all([close(page), close(inbox), ...[...workers.values()].map((worker) => worker.stop())]);
      await Promise.all(loops);
      await aws.stop();
      closeSync(log);
    },
  };
}

function defaultLiveWorkers(): number {
  return Math.min(Math.ceil(availableParallelism() / CORES_PER_LIVE_WORKER), QUEUES["live-intake"].concurrency);
}
