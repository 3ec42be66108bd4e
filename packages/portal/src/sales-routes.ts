import type { Invocation } from "@firstpass/jobs";
import { HttpError, type HttpResult, type Route, type RouteDoc } from "./http.ts";
import * as actions from "./sales-actions.ts";
import * as schemas from "./schemas.ts";

/** Everything under this needs a signed-in salesperson. */
export const API_PREFIX = "/api/";

const NO_JOB = { 404: "There is no such job" };

export const SALES_ROUTES: readonly Route[] = [
  route("GET", "session", actions.getSession, {
    summary: "Who is signed in, and the customers to choose from",
    response: schemas.sessionSchema,
  }),
  route("GET", "jobs", actions.listJobs, {
    summary: "Search the jobs, newest first. Pass a page's cursor to get the next",
    query: schemas.jobQuerySchema,
    response: schemas.jobListSchema,
  }),
  route("POST", "jobs", actions.createJob, {
    summary: "Create a job, and get a form for each of its files",
    body: schemas.newJobSchema,
    status: 201,
    response: schemas.createdJobSchema,
    errors: { 413: "The files are too large" },
  }),
  route("POST", "jobs/{id}/start", actions.startJob, {
    summary: "Start a job once its files are uploaded",
    status: 202,
    response: schemas.jobSchema,
    errors: NO_JOB,
  }),
  route("GET", "jobs/{id}", actions.getJob, {
    summary: "A job's stage and verdict",
    response: schemas.jobSchema,
    errors: NO_JOB,
  }),
  route("GET", "jobs/{id}/summary", actions.getSummary, {
    summary: "The figures to quote from, and the worst findings",
    response: schemas.summarySchema,
    errors: { ...NO_JOB, 409: "The job has no result" },
  }),
  route("GET", "jobs/{id}/download", actions.getDownload, {
    summary: "A URL for one of the job's files, good for two minutes",
    query: schemas.downloadQuerySchema,
    response: schemas.urlSchema,
    errors: { ...NO_JOB, 409: "The job has no such file" },
  }),
  route("POST", "jobs/{id}/mail", actions.mailReport, {
    summary: "Mail the report to the customer's recipients, or to oneself",
    body: schemas.mailRequestSchema,
    status: 202,
    response: schemas.recipientsSchema,
    errors: { ...NO_JOB, 409: "There is no report, or no address" },
  }),
  route("POST", "jobs/{id}/retry", actions.retryJob, {
    summary: "Run a failed job again from the stage where it stopped",
    status: 202,
    response: schemas.jobSchema,
    errors: { ...NO_JOB, 409: "The job has not failed" },
  }),
];

/** API Gateway has checked the token. A request that it did not vouch for is refused here as well. */
function route(
  method: Route["method"],
  path: string,
  action: (invocation: Invocation, request: actions.SalesRequest) => Promise<HttpResult>,
  doc: RouteDoc,
): Route {
  return {
    method,
    path: API_PREFIX + path,
    doc,
    async handle(invocation, request) {
      const salesperson = request.event.requestContext.authorizer?.jwt.claims.email;
      if (typeof salesperson !== "string") throw new HttpError(401, "Sign in first, and send the ID token.");
      return action(invocation, { ...request, salesperson });
    },
  };
}
