import type { Board } from "@firstpass/board";
import type { Context, Proposals } from "@firstpass/checks";
import type { StandardId } from "@firstpass/formats";
import { type Text, text } from "@firstpass/text";

/** The standards that the board was checked against, with their editions. */
export function standardsApplied(_board: Board, context: Context): Proposals {
  const level = context.order.workmanshipClass ?? context.profile.orderDefaults.workmanshipClass;
  const lines: Readonly<Record<StandardId, Text>> = {
    "j-std-001": text("IPC J-STD-001D and IPC-A-610D (2005), class {level}", { level }),
    "iec-61191": text("IEC 61191-2:2017 and IEC 61191-3:2017, level {level}, wherever they differ from IPC", {
      level: "ABC".charAt(level - 1),
    }),
    "iec-61191-annex-a": text("IEC 61191-2:2017 annex A, for assembly without process control"),
    "gost-23751": text("GOST 23751-86 with amendment 1, and RD 50-708-91"),
    "gost-10317": text("GOST 10317-79 with amendments 1 and 2"),
    "gost-2.417": text("GOST 2.417-91"),
    "ost-34-28-451": text("OST 34-28-451-78"),
    "iec-62326-20": text("IEC 62326-20:2016, boards for high-brightness LEDs"),
  };
  return { standards: Object.entries(lines).flatMap(([id, line]) => (context.standards.has(id) ? [line] : [])) };
}
