import type { IncomingMessage, RequestListener, ServerResponse } from "node:http";
import { text as readBody } from "node:stream/consumers";
import { API_PREFIX, type HttpEvent, type HttpResult } from "@firstpass/portal";
import type { WorkerProcess } from "./worker-process.ts";

export const LOCAL_SALESPERSON = "sales@example.com";

/** What the HTTP API does on AWS. There is no sign-in here: whoever is at this machine is the salesperson. */
export function webFront(worker: WorkerProcess): RequestListener {
  return (request, response) => {
    answer(worker, request, response).catch(() => {
      response.writeHead(502, { "content-type": "application/json" });
      response.end(JSON.stringify({ message: "The service did not answer. Try again." }));
    });
  };
}

async function answer(worker: WorkerProcess, request: IncomingMessage, response: ServerResponse): Promise<void> {
  const [rawPath = "/", rawQueryString = ""] = (request.url ?? "/").split(/\?(.*)/);
  const isForSales = rawPath.startsWith(API_PREFIX);
  const event: HttpEvent = {
    rawPath,
    rawQueryString,
    body: await readBody(request),
    isBase64Encoded: false,
    requestContext: {
      http: { method: request.method ?? "GET" },
      authorizer: isForSales ? { jwt: { claims: { email: LOCAL_SALESPERSON } } } : undefined,
    },
  };
  const { statusCode, headers, body } = await worker.invoke<HttpResult>(isForSales ? "api" : "links", event);
  response.writeHead(statusCode, headers).end(body);
}
