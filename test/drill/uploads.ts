import { zipOf } from "@firstpass/board/testing";
import type { InputFile } from "@firstpass/formats";
import { tinyFiles, tinyZip } from "../support/boards.ts";

export type Kind = "archive" | "loose" | "bad" | "overwritten" | "doomed" | "stranger";

/** One thing that a customer does. Its token is in its file's name and in its order, and so in whatever answers it. */
export interface Upload {
  readonly token: string;
  readonly customerId: string;
  readonly kind: Kind;
}

export const CUSTOMERS = ["alder", "birch", "cedar", "elm", "fir"];
export const SHOP_EMAIL = "shop@example.com";
export const TOKEN = /Job\d{4}[a-z]+/g;

/** Repeated in this order, so that even a small drill has each kind. A doomed job fails until it is redriven. */
const MIX: readonly Kind[] = [
  ...(["archive", "loose", "bad", "overwritten", "doomed", "stranger", "archive", "bad", "loose"] as const),
  ...Array<Kind>(14).fill("archive"),
];

export const addressOf = (customerId: string): string => `${customerId}@example.com`;

export function planUploads(count: number): Upload[] {
  return Array.from({ length: count }, (_, index) => {
    const kind = MIX[index % MIX.length] as Kind;
    const customerId = kind === "stranger" ? `stranger${index}` : (CUSTOMERS[index % CUSTOMERS.length] as string);
    return { token: `Job${String(index).padStart(4, "0")}${customerId.replace(/\d/g, "")}`, customerId, kind };
  });
}

/** The files to write, below the customer's folder. The name needs encoding in an S3 event. */
export function filesFor({ token, kind }: Upload): InputFile[] {
  const name = `${token} плата+1`;
  if (kind === "loose")
    return tinyFiles({ product: token }).map(({ path, bytes }) => ({ path: `${name}/${path}`, bytes }));
  if (kind !== "bad") return [{ path: `${name}.zip`, bytes: tinyZip(token) }];
  const broken = [zipOf([]), tinyZip(token).subarray(0, 20), new TextEncoder().encode("%PDF-1.4\n%%EOF\n")];
  return [{ path: `${name}.zip`, bytes: broken[Number(token.replace(/\D/g, "")) % broken.length] as Uint8Array }];
}

/** What an overwritten upload holds at first. It may be reviewed or overtaken, but never reviewed twice. */
export function draftOf(upload: Upload): Upload {
  return { ...upload, token: `${upload.token}draft` };
}
