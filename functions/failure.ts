import { queueHandler } from "@firstpass/jobs";
import { failure } from "@firstpass/jobs/stages/failure";

export const handler = queueHandler("failure", failure);
