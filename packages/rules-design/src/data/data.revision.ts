import type { FileEntry } from "@firstpass/board";
import { amount, type Defect, defineRule } from "@firstpass/checks";
import { text } from "@firstpass/text";

const MS_PER_DAY = 86_400_000;
const BUILT_FROM = /^(copper|mask|silk|paste|outline|drill|centroid)/;

const messages = {
  unmarked: text("No file carries a revision or a date."),
  revisionsDiffer: text("The files carry different revisions: {revisions}."),
  datesDiffer: text("{oldest} was exported on {oldestDate}, but {newest} on {newestDate}."),
};

export const dataRevision = defineRule({
  id: "data.revision",
  version: 1,
  title: text("Revision of the files"),
  section: "data",
  needs: [],
  source: text("Shop practice"),
  why: text("A layer left over from an earlier export builds a board that matches neither revision."),
  fix: text("Export the whole package at once, with the revision in the file names or attributes."),
  settings: { mostDaysApart: amount("Files exported further apart than this may be of different revisions") },
  messages,
  check({ design, order }, { mostDaysApart }) {
    const files = design.files.filter((file) => BUILT_FROM.test(file.role) || file.role === "bom");
    const revised = [
      ...Map.groupBy(
        files.filter((file) => file.revision),
        (file) => revisionKey(file.revision),
      ).values(),
    ];
    const dated = files.filter((file) => file.date && file.role !== "bom").sort((a, b) => dayOf(a) - dayOf(b));
    const [oldest, newest] = [dated[0], dated.at(-1)];
    const revision = revised[0]?.[0]?.revision ?? order.revision ?? design.bom?.title?.revision;
    if (!revision && !newest) return { defects: [{ message: "unmarked", category: "C" }] };

    const defects: Defect<keyof typeof messages>[] = [];
    if (revised.length > 1) {
      const revisions = revised.map(([file]) => `${file?.revision} (${file?.path})`);
      defects.push({ message: "revisionsDiffer", category: "C", values: { revisions } });
    }
    if (oldest?.date && newest?.date && dayOf(newest) - dayOf(oldest) > mostDaysApart) {
      const values = { oldest: oldest.path, oldestDate: oldest.date, newest: newest.path, newestDate: newest.date };
      defects.push({ message: "datesDiffer", category: "C", values });
    }
    const summary = revision
      ? text("Revision {revision}.", { revision })
      : text("Exported on {date}.", { date: newest?.date ?? "" });
    return { defects, summary };
  },
});

/** "Rev B", "rev.b" and "B" are one revision, as are "v1.0" and "1_0". */
function revisionKey(revision = ""): string {
  return revision
    .toLowerCase()
    .replace(/^(revision|rev|ver|v|r)[\s._-]*(?=\w)/, "")
    .replace(/[\s._-]+/g, ".");
}

function dayOf({ date = "" }: FileEntry): number {
  return Date.parse(date) / MS_PER_DAY;
}
