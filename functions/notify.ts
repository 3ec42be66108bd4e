import { queueHandler } from "@firstpass/jobs";
import { notify } from "@firstpass/jobs/stages/notify";

export const handler = queueHandler("notify", notify);
