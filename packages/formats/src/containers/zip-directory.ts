import { InputError, type InputFile } from "../input.ts";
import { bufferOf, DAMAGED, nameDecoder, SPLIT, TRUNCATED } from "./archive.ts";

export interface ZipEntry {
  readonly name: string;
  readonly isFile: boolean;
  readonly isEncrypted: boolean;
  readonly method: number;
  readonly crc: number;
  readonly packedSize: number;
  readonly size: number;
  readonly headerOffset: number;
}

const END_RECORD = Buffer.from("PK\x05\x06", "latin1");
const END_RECORD_64 = Buffer.from("PK\x06\x06", "latin1");
const END_RECORD_BYTES = 22;
const ENTRY_SIGNATURE = 0x02014b50;
const ENTRY_BYTES = 46;
const SEE_ZIP64 = 0xffffffff;
const ZIP64_FIELD = 0x0001;
const UNICODE_NAME_FIELD = 0x7075;
const UNIX_LINK = 0xa;

/** The central directory, which gives every size before anything is inflated. */
export function readZipDirectory({ path, bytes }: InputFile): ZipEntry[] {
  const zip = bufferOf(bytes);
  const end = zip.lastIndexOf(END_RECORD);
  if (end < 0 || end + END_RECORD_BYTES > zip.length) throw new InputError(path, TRUNCATED);
  if (![0, 0xffff].includes(zip.readUInt16LE(end + 4))) throw new InputError(path, SPLIT);
  try {
    const { count, offset } = locateDirectory(zip, end);
    // In a zip that is cut short, the last end record may be that of a stored inner zip.
    if (count > 0 && zip.readUInt32LE(offset) !== ENTRY_SIGNATURE) {
      throw new InputError(path, end + END_RECORD_BYTES < zip.length ? TRUNCATED : DAMAGED);
    }
    const records = entryRecords(zip, offset);
    if (records.length < count) throw new InputError(path, DAMAGED);
    const decodeName = nameDecoder(records.map(rawNameOf));
    return records.map((record) => entryOf(record, decodeName(rawNameOf(record))));
  } catch (error) {
    throw error instanceof RangeError ? new InputError(path, DAMAGED) : error;
  }
}

function locateDirectory(zip: Buffer, end: number): { count: number; offset: number } {
  const offset = zip.readUInt32LE(end + 16);
  if (offset !== SEE_ZIP64) return { count: zip.readUInt16LE(end + 10) % 0xffff, offset };
  const end64 = zip.lastIndexOf(END_RECORD_64, end);
  return { count: Number(zip.readBigUInt64LE(end64 + 32)), offset: Number(zip.readBigUInt64LE(end64 + 48)) };
}

function entryRecords(zip: Buffer, offset: number): Buffer[] {
  const records: Buffer[] = [];
  let at = offset;
  while (zip.readUInt32LE(at) === ENTRY_SIGNATURE) {
    const length = ENTRY_BYTES + zip.readUInt16LE(at + 28) + zip.readUInt16LE(at + 30) + zip.readUInt16LE(at + 32);
    records.push(zip.subarray(at, at + length));
    at += length;
  }
  return records;
}

function rawNameOf(record: Buffer): Buffer {
  const unicodeName = extraField(record, UNICODE_NAME_FIELD)?.subarray(5);
  return unicodeName?.length ? unicodeName : record.subarray(ENTRY_BYTES, ENTRY_BYTES + record.readUInt16LE(28));
}

function extraField(record: Buffer, id: number): Buffer | undefined {
  let at = ENTRY_BYTES + record.readUInt16LE(28);
  const end = at + record.readUInt16LE(30);
  while (at + 4 <= end) {
    const next = at + 4 + record.readUInt16LE(at + 2);
    if (record.readUInt16LE(at) === id) return record.subarray(at + 4, next);
    at = next;
  }
  return undefined;
}

function entryOf(record: Buffer, name: string): ZipEntry {
  let wideFields = 0;
  const sizeAt = (offset: number): number => {
    const value = record.readUInt32LE(offset);
    const zip64 = value === SEE_ZIP64 ? extraField(record, ZIP64_FIELD) : undefined;
    return zip64 ? Number(zip64.readBigUInt64LE(8 * wideFields++)) : value;
  };
  return {
    name,
    isFile: !/[\\/]$/.test(name) && record.readUInt32LE(38) >>> 28 !== UNIX_LINK,
    isEncrypted: (record.readUInt16LE(8) & 1) === 1,
    method: record.readUInt16LE(10),
    crc: record.readUInt32LE(16),
    // In the order of the Zip64 field.
    size: sizeAt(24),
    packedSize: sizeAt(20),
    headerOffset: sizeAt(42),
  };
}
