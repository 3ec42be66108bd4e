import type { Side } from "@firstpass/formats";
import { type Text, text } from "@firstpass/text";

export function sideName(side: Side): Text {
  return side === "top" ? text("top") : text("bottom");
}
