/** Words that say what kind of files these are, not what product they are of. */
const KIND_WORDS = new Set(
  `gerber gerbers gbr x2 drill drills nc ncdrill excellon bom cpl pnp pick and place pickplace centroid position
  positions placement assembly fab fabrication manufacturing production cam camoutputs output outputs plot plots
  files gerberfiles drillfiles data docs odb netlist pcb archive package upload`.split(/\s+/),
);

export function isKindWord(word: string): boolean {
  return KIND_WORDS.has(word.toLowerCase());
}

/** True of a name such as "gerbers" or "CAM outputs". */
export function isKindOfFiles(name: string): boolean {
  return wordsInName(name).every(isKindWord);
}

export function wordsInName(name: string): string[] {
  return name.normalize("NFC").match(/[\p{L}\p{N}]+/gu) ?? [];
}
