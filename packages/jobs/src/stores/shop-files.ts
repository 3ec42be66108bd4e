import type { PartsTable } from "@firstpass/parts";
import type { Branding } from "@firstpass/report";
import type { Key } from "../aws/table.ts";
import { idOf } from "../ids.ts";
import type { Service } from "../service.ts";
import { PREFIXES } from "../topology.ts";

/** What the shop can change with no redeploy. Each can outgrow a record, so its record points at an object. */
interface ShopFiles {
  readonly parts: PartsTable;
  readonly branding: Branding;
}

const keyOf = (name: keyof ShopFiles): Key => ({ pk: "config#files", sk: name });

export async function putShopFile<Name extends keyof ShopFiles>(
  { bucket, table }: Service,
  name: Name,
  content: ShopFiles[Name],
): Promise<void> {
  const key = `${PREFIXES.config}${name}/${idOf(content)}.json`;
  const stored = { version: 1, content } as const;
  await bucket.writeJson(key, stored);
  await table.put(keyOf(name), { key });
}

export async function readShopFile<Name extends keyof ShopFiles>(
  { bucket, table }: Service,
  name: Name,
): Promise<ShopFiles[Name] | undefined> {
  const pointer = await table.get<{ key: string }>(keyOf(name));
  return pointer && (await bucket.readJson<{ content: ShopFiles[Name] }>(pointer.key)).content;
}
