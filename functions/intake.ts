import { queueHandler } from "@firstpass/jobs";
import { intake } from "@firstpass/jobs/stages/intake";

export const handler = queueHandler("intake", intake);
