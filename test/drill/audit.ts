import { addressOf, draftOf, SHOP_EMAIL, TOKEN, type Upload } from "./uploads.ts";

export interface ReceivedMail {
  readonly id: string;
  readonly to: readonly string[];
  readonly words: string;
  readonly pdfWords?: string;
}

export interface Audit {
  readonly lost: string[];
  readonly doubled: string[];
  readonly repeatedInWindow: string[];
  readonly misdelivered: string[];
}

const NOTICE_ID = /-(delayed|failed-\d+)$/;

/**
 * Judges a run by its inbox alone. `interruptions` counts, for each mail id, the sends that the drill itself cut off
 * after SES had taken them and before they were recorded.
 */
export function audit(
  uploads: readonly Upload[],
  mails: readonly ReceivedMail[],
  interruptions: ReadonlyMap<string, number>,
): Audit {
  const drafts = uploads.filter(({ kind }) => kind === "overwritten").map(draftOf);
  const owners = new Map([...uploads, ...drafts].map((upload) => [upload.token, upload]));
  const result: Audit = { lost: [], doubled: [], repeatedInWindow: [], misdelivered: [] };

  for (const [id, copies] of Map.groupBy(mails, (mail) => mail.id)) {
    const excused = Math.min(copies.length - 1, interruptions.get(id) ?? 0);
    result.repeatedInWindow.push(...Array<string>(excused).fill(id));
    result.doubled.push(...Array<string>(copies.length - 1 - excused).fill(id));
  }
  for (const upload of owners.values()) {
    const answers = mails.filter((mail) => !NOTICE_ID.test(mail.id) && tokensIn(mail.words).includes(upload.token));
    const isOptional = drafts.includes(upload);
    if (!isOptional && !answers.some((mail) => isAnswer(upload, mail))) result.lost.push(upload.token);
    if (new Set(answers.map(({ id }) => id)).size > 1) result.doubled.push(upload.token);
  }
  for (const { id, to, words, pdfWords = "" } of mails) {
    const entitled = tokensIn(`${words} ${pdfWords}`).map((token) => addressOf(owners.get(token)?.customerId ?? ""));
    const isEntitled = (address: string): boolean => entitled.length > 0 && entitled.every((own) => own === address);
    if (!to.every((address) => address === SHOP_EMAIL || isEntitled(address))) result.misdelivered.push(id);
  }
  return result;
}

function isAnswer({ kind, token, customerId }: Upload, { to, pdfWords }: ReceivedMail): boolean {
  if (kind === "stranger") return to.includes(SHOP_EMAIL);
  const hasRightContent = kind === "bad" ? pdfWords === undefined : tokensIn(pdfWords ?? "").includes(token);
  return to.includes(addressOf(customerId)) && hasRightContent;
}

function tokensIn(words: string): string[] {
  return words.match(TOKEN) ?? [];
}
