import { queueHandler } from "@firstpass/jobs";
import { feedback } from "@firstpass/jobs/stages/feedback";

export const handler = queueHandler("feedback", feedback);
