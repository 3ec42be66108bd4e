/** The known word that this one most likely misspells, if any is near. */
export function nearestWord(word: string, known: readonly string[]): string | undefined {
  const plain = (some: string): string =>
    some
      .toLowerCase()
      .replace(/[^\p{L}\d]/gu, "")
      .slice(0, 100);
  const typed = plain(word);
  const distances = known.map((candidate) => {
    const distance = editDistance(typed, plain(candidate));
    // A unit left off, as in "thickness" for "thicknessMm".
    const isStem = typed.length >= 4 && plain(candidate).startsWith(typed);
    return { candidate, distance: isStem ? Math.min(distance, 1.5) : distance };
  });
  const [nearest] = distances.sort((a, b) => a.distance - b.distance);
  return nearest && nearest.distance <= Math.max(1.5, typed.length / 3) ? nearest.candidate : undefined;
}

function editDistance(from: string, to: string): number {
  let above = Array.from({ length: to.length + 1 }, (_, index) => index);
  for (let row = 0; row < from.length; row++) {
    const current = [row + 1];
    for (let column = 0; column < to.length; column++) {
      const replaced = (above[column] ?? 0) + (from[row] === to[column] ? 0 : 1);
      current.push(Math.min(replaced, (above[column + 1] ?? 0) + 1, (current[column] ?? 0) + 1));
    }
    above = current;
  }
  return above[to.length] ?? 0;
}
