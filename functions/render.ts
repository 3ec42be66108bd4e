import { queueHandler } from "@firstpass/jobs";
import { render } from "@firstpass/jobs/stages/render";

export const handler = queueHandler("render", render);
