import type { Server } from "node:http";
import { createRequire } from "node:module";
import { promisify } from "node:util";
import { listen } from "../loopback.ts";
import type { Emulator } from "./s3-and-sqs.ts";

type Dynalite = (options: { path: string; createTableMs: number }) => Server;

/** dynalite, kept in a LevelDB folder. */
export function startDynamoDb(folder: string): Emulator {
  const dynalite: Dynalite = createRequire(import.meta.url)("dynalite");
  const server = dynalite({ path: folder, createTableMs: 0 });
  return {
    handle: (request, response) => server.emit("request", request, response),
    async stop() {
      // It closes its database only after a listening server has closed.
      await listen(server, 0);
      await promisify(server.close.bind(server))();
    },
  };
}
