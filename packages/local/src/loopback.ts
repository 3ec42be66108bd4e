import { once } from "node:events";
import type { IncomingMessage, RequestListener, Server } from "node:http";
import type { AddressInfo } from "node:net";

export const LOOPBACK = "127.0.0.1";
const OWN_NAMES = [LOOPBACK, "localhost"];

/** The service cannot start, for a reason that the user can put right. */
export class StartError extends Error {
  override readonly name = "StartError";
}

/** Port 0 takes any free one. Returns the server's URL. */
export async function listen(server: Server, port: number): Promise<string> {
  try {
    await once(server.listen(port, LOOPBACK), "listening");
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== "EADDRINUSE") throw error;
    throw new StartError(`Port ${port} is in use. Stop what is using it, or choose other ports with --port.`);
  }
  return `http://${LOOPBACK}:${(server.address() as AddressInfo).port}`;
}

export async function close(server: Server): Promise<void> {
  const closed = new Promise((resolve) => server.close(resolve));
  server.closeAllConnections();
  await closed;
}

/** Nothing here asks for a password, so no page from elsewhere that is open in the user's browser may call it. */
export function refusingForeigners(listener: RequestListener, friendUrl?: () => string | undefined): RequestListener {
  return (request, response) => {
    if (isFromHere(request, friendUrl?.())) return listener(request, response);
    response.writeHead(403, { "content-type": "text/plain" }).end("This service answers only its own pages.\n");
  };
}

function isFromHere({ headers, socket }: IncomingMessage, friendUrl: string | undefined): boolean {
  const hostsAt = (port: unknown): string[] => OWN_NAMES.map((name) => `${name}:${port}`);
  const ownHosts = hostsAt(socket.localPort);
  // A foreign name that resolves to this machine shows in the Host header.
  if (!ownHosts.includes(headers.host ?? "")) return false;
  const trusted = [...ownHosts, ...(friendUrl ? hostsAt(new URL(friendUrl).port) : [])];
  return headers.origin === undefined || trusted.some((host) => headers.origin === `http://${host}`);
}
