import { queueHandler } from "@firstpass/jobs";
import { sweep } from "@firstpass/jobs/stages/sweep";

export const handler = queueHandler("sweep", sweep);
