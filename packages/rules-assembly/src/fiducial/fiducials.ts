import type { Board, Land } from "@firstpass/board";
import type { Side } from "@firstpass/formats";

/** Those on a panel's rails too. A bare dot that the centroid or the BOM calls a fiducial is one, whatever its opening. */
export function fiducialsOn(board: Board, side: Side): Land[] {
  return board.lands(side).items.filter((land) => {
    const owner = board.componentOf(land);
    if (owner?.kind === "fiducial") return !land.hole;
    if (!owner && isLoneDot(land)) return true;
    if (land.use !== "fiducial" || (owner?.ref && owner.kind === "test-point")) return false;
    // An unconnected land of a part can look like a mark, but it is pasted, or not, like the part's others.
    const isLikeOthers = owner?.lands.some((other) => other !== land && other.paste.length === land.paste.length);
    return !(owner?.ref && isLikeOthers);
  });
}

/** Bare, round and joined to nothing, so of no use but as a mark, even if its opening is too small for one. */
function isLoneDot({ use, isRound, opening, paste, net, features }: Land): boolean {
  return (
    use === "smt" && isRound && opening !== undefined && paste.length === 0 && net.features.length === features.length
  );
}
