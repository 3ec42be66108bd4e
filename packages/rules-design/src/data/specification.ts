import type { Board, FileEntry } from "@firstpass/board";
import type { Text } from "@firstpass/text";

/** Something that the order should state, and whether it does. */
export type Statement = readonly [name: Text, isStated: unknown];

export function unstated(statements: readonly Statement[]): Text[] {
  return statements.filter(([, isStated]) => isStated === undefined || isStated === false).map(([name]) => name);
}

export function documentOf(board: Board, ...kinds: readonly FileEntry["document"][]): FileEntry | undefined {
  return board.design.files.find((file) => kinds.includes(file.document));
}
