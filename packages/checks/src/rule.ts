import type { Board, LayerId } from "@firstpass/board";
import type { Point } from "@firstpass/geometry";
import type { Text, TextValues } from "@firstpass/text";
import type { z } from "zod";
import type { Context } from "./context.ts";
import type { Need } from "./needs.ts";
import type { Category, Exhibit, Mark, Proposals, Section } from "./report.ts";
import type { SharedSettings } from "./settings.ts";

/** What a rule reports: a message id and a place, never prose. */
export interface Defect<MessageId extends string = string> {
  readonly message: MessageId;
  /** For the message's placeholders. `valueMm`, `limitMm` and `refs` are there already. */
  readonly values?: TextValues;
  readonly category: Category;
  readonly at?: Point;
  readonly layer?: LayerId;
  readonly refs?: readonly string[];
  readonly nets?: readonly string[];
  readonly valueMm?: number;
  readonly limitMm?: number;
  /** Defects with the same message, category and cause (a footprint, say) are one entry in the report. */
  readonly cause?: string;
  /** The guess that it rests on. The report says so, and an A becomes a B. */
  readonly assumed?: Text;
  /** Drawn on the close-up. */
  readonly marks?: readonly Mark[];
}

export interface Checked<MessageId extends string = string> {
  readonly defects: readonly Defect<MessageId>[];
  /** For the checklist's comment column. An OK says here the worst value found. */
  readonly summary?: Text;
  /** The limit as the checklist shows it beside the title, with the figures in force. */
  readonly limit?: Text;
  readonly exhibits?: readonly Exhibit[];
  /** The clause that was applied, where the rule serves several standards. */
  readonly source?: Text;
}

export interface NotApplicable {
  readonly notApplicable: Text;
  /** True if more data would decide it, and then the reason says what to send. */
  readonly undecided: boolean;
}

export type Outcome<MessageId extends string = string> = Checked<MessageId> | NotApplicable;

/** A general rule that measures the same thing against another limit. */
export interface Restatement {
  readonly rule: string;
  /** What makes two defects one: a point on a layer, a hole on any layer, a part, or nothing but the board. */
  readonly same: "spot" | "hole" | "part" | "board";
  /** The general rule's messages that are meant; all, if left out. */
  readonly messages?: readonly string[];
  /** The restating rule's own messages that are meant; all, if left out. */
  readonly as?: readonly string[];
  /** The general rule never gives up its finding; a worse one of the restating rule is then listed too. */
  readonly defers?: boolean;
  /** The defect follows from the general rule's and goes with it: it defers, and has no clause to cite. */
  readonly follows?: boolean;
}

export interface Rule<Shape extends z.ZodRawShape = z.ZodRawShape, MessageId extends string = string> {
  readonly id: string;
  /** Raise it when the rule's results change: stored jobs are then analysed again. */
  readonly version: number;
  readonly title: Text;
  readonly section: Section;
  /** The rule runs only if the profile or the order invokes one of these. */
  readonly standards?: readonly string[];
  /** A defect that one of these finds too is listed once. */
  readonly restates?: readonly Restatement[];
  readonly needs: readonly Need[];
  /** A standard's clause, or shop practice. */
  readonly source: Text;
  readonly why: Text;
  readonly fix: Text;
  /** Their values are in the profile, under the rule's id. */
  readonly settings: Shape;
  /** The shared settings that it reads through its context. */
  readonly shares?: readonly SharedSettings[];
  readonly messages: Readonly<Record<MessageId, Text>>;
  check(board: Board, settings: z.infer<z.ZodObject<Shape>>, context: Context): Outcome<NoInfer<MessageId>>;
}

/** Works out a part of the report that is a proposal rather than a check. */
export type Proposer = (board: Board, context: Context) => Proposals;

export interface RuleSet {
  /** In the report's order. */
  readonly rules: readonly Rule[];
  readonly proposers: readonly Proposer[];
}

export function defineRule<Shape extends z.ZodRawShape, MessageId extends string>(
  rule: Rule<Shape, MessageId>,
): Rule<Shape, MessageId> {
  return rule;
}

/** The board has nothing that the rule is about. */
export function notRelevant(reason: Text): NotApplicable {
  return { notApplicable: reason, undecided: false };
}

/** The rule cannot decide from what was sent. */
export function undecided(whatToSend: Text): NotApplicable {
  return { notApplicable: whatToSend, undecided: true };
}
