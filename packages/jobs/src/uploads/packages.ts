import { isKindOfFiles } from "@firstpass/formats";
import { MS_PER_HOUR } from "../time.ts";
import {
  baseNameOf,
  isArchive,
  isClutter,
  isCompanion,
  productKeyOf,
  productNameIn,
  stemOf,
  withoutRevision,
} from "./names.ts";

/** Something that a customer has uploaded, with its path below their own folder. */
export interface Upload {
  readonly path: string;
  readonly modifiedMs: number;
}

export interface Package<File extends Upload> {
  /** The archive's path, or the folder's. */
  readonly name: string;
  readonly folder: string;
  readonly files: readonly File[];
}

/** Files that come closer together than this were sent in one go. */
const SITTING_GAP_MS = 30_000;
const LEAST_FILES_IN_A_SET = 4;

/** The folder that a file's package is in. Subfolders such as "gerbers" and "bom" belong to the one above. */
export function packageFolderOf(path: string): string {
  const folders = path.split("/").slice(0, -1);
  while (folders.length > 0 && isKindOfFiles(folders.at(-1) ?? "")) folders.pop();
  return folders.map((name) => `${name}/`).join("");
}

/**
 * The files that make one job with the file at `path`: an archive and the parts lists beside it, or a folder's loose
 * files. It depends only on what is in the bucket, so events may come twice or in any order.
 */
export function packageOf<File extends Upload>(path: string, listing: readonly File[]): Package<File> | undefined {
  const folder = packageFolderOf(path);
  const files = listing
    .filter((file) => !isClutter(file.path) && packageFolderOf(file.path) === folder)
    .sort((a, b) => a.modifiedMs - b.modifiedMs);
  const file = files.find((candidate) => candidate.path === path);
  if (!file) return undefined;
  const archives = files.filter((candidate) => isArchive(candidate.path));
  const loose = files.filter((candidate) => !isArchive(candidate.path));
  const artwork = loose.filter((candidate) => !isCompanion(candidate.path));
  const ownerOf = (other: File): File | undefined =>
    isCompanion(other.path) ? archiveOwning(other, archives, artwork) : undefined;

  const archive = isArchive(path) ? file : ownerOf(file);
  if (archive) {
    const companions = latestRevisions(loose.filter((other) => ownerOf(other) === archive));
    return { name: archive.path, folder, files: [archive, ...companions] };
  }
  const unowned = latestRevisions(loose.filter((other) => !ownerOf(other)));
  if (folder) return { name: folder.slice(0, -1), folder, files: unowned };
  const set = latestSet(unowned);
  return { name: baseNameOf((set.find((other) => !isCompanion(other.path)) ?? file).path), folder, files: set };
}

/** Lists are oldest first. A parts list goes with the archive it is named for, or else the artwork nearest before it. */
function archiveOwning<File extends Upload>(companion: File, archives: File[], artwork: File[]): File | undefined {
  const productOf = ({ path }: File): string => productKeyOf(productNameIn(stemOf(path)));
  const distanceMs = (file: File): number => Math.abs(file.modifiedMs - companion.modifiedMs);
  const nearest = (files: File[]): File | undefined => files.toSorted((a, b) => distanceMs(a) - distanceMs(b))[0];
  const nearestArtwork = nearest(artwork);
  const before = archives.findLast(({ modifiedMs }) => modifiedMs <= companion.modifiedMs);
  const isNamed = productNameIn(stemOf(companion.path)) !== "";
  const namesakes = isNamed ? archives.filter((archive) => productOf(archive) === productOf(companion)) : [];
  const archive = nearest(namesakes) ?? before ?? archives[0];
  return archive && nearestArtwork && distanceMs(nearestArtwork) < distanceMs(archive) ? undefined : archive;
}

/** bom_v2.csv replaces bom_v1.csv, unless they came together: then "v2" may not be a revision at all. */
function latestRevisions<File extends Upload>(oldestFirst: readonly File[]): File[] {
  const nameOf = ({ path }: File): string => withoutRevision(path).toLowerCase();
  const latestMs = new Map(oldestFirst.map((file) => [nameOf(file), file.modifiedMs]));
  return oldestFirst.filter((file) => (latestMs.get(nameOf(file)) ?? 0) - file.modifiedMs < SITTING_GAP_MS);
}

/** The customer's top folder collects one product after another: go back only to the last sitting that brought a set. */
function latestSet<File extends Upload>(oldestFirst: readonly File[]): File[] {
  const sittings: File[][] = [];
  for (const file of oldestFirst) {
    const last = sittings.at(-1)?.at(-1);
    if (!last || file.modifiedMs - last.modifiedMs >= SITTING_GAP_MS) sittings.push([]);
    sittings.at(-1)?.push(file);
  }
  const isNewSet = (sitting: File[], index: number): boolean => {
    const earlier = sittings.slice(0, index).flat();
    const knownNames = new Set(earlier.map(leadingNameOf));
    const fresh = sitting.filter((file) => !isCompanion(file.path) && !knownNames.has(leadingNameOf(file)));
    // Soon after other files, only a board's name on several tells a new set from the rest of a slow upload.
    const isLongAfter = (sitting[0]?.modifiedMs ?? 0) - (earlier.at(-1)?.modifiedMs ?? 0) > MS_PER_HOUR;
    const groups = isLongAfter ? [fresh] : [...Map.groupBy(fresh, leadingNameOf).values()];
    return groups.some((group) => group.length >= LEAST_FILES_IN_A_SET);
  };
  return sittings.slice(Math.max(0, sittings.findLastIndex(isNewSet))).flat();
}

/** A CAD tool starts the name of every file that it exports with the board's, and ends it with the layer's. */
function leadingNameOf({ path }: Upload): string {
  return stemOf(path)
    .toLowerCase()
    .replace(/[-_. ]+([fb]|in\d+|edge)[._]\w+$|[-_. ]+n?pth$/, "");
}
