export type Side = "top" | "bottom";

export const SIDES: readonly Side[] = ["top", "bottom"];

export function otherSide(side: Side): Side {
  return side === "top" ? "bottom" : "top";
}
