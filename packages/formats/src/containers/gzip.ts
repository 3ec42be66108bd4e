import { createGunzip } from "node:zlib";
import { InputError, type InputFile } from "../input.ts";
import { type Allowance, DAMAGED, TRUNCATED } from "./archive.ts";

const CHUNK_BYTES = 256 * 1024;
// Up to here the output is kept as it comes. Past it, it is only measured, so that a bomb costs no memory.
const KEPT_BYTES = 64 * 1024 * 1024;

export async function gunzip(file: InputFile, allowance: Allowance): Promise<Uint8Array> {
  const chunks: Buffer[] = [];
  const size = await inflate(file, (chunk, offset) => {
    allowance.takeBytes(file.path, chunk.length);
    if (offset < KEPT_BYTES) chunks.push(chunk);
  });
  if (size <= KEPT_BYTES) return Buffer.concat(chunks);
  const whole = new Uint8Array(size);
  await inflate(file, (chunk, offset) => whole.set(chunk, offset));
  return whole;
}

async function inflate({ path, bytes }: InputFile, receive: (chunk: Buffer, offset: number) => void): Promise<number> {
  let size = 0;
  try {
    for await (const chunk of createGunzip({ chunkSize: CHUNK_BYTES }).end(bytes) as AsyncIterable<Buffer>) {
      receive(chunk, size);
      size += chunk.length;
    }
  } catch (error) {
    if (error instanceof InputError) throw error;
    throw new InputError(path, (error as NodeJS.ErrnoException).code === "Z_BUF_ERROR" ? TRUNCATED : DAMAGED);
  }
  return size;
}
