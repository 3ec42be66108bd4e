import { queueHandler } from "@firstpass/jobs";
import { analyze } from "@firstpass/jobs/stages/analyze";

export const handler = queueHandler("analyze", analyze);
