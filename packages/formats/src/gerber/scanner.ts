import { text } from "@firstpass/text";
import { cutShort, excerpt, Refusal } from "../refusal.ts";

const codeOf = (character: string): number => character.charCodeAt(0);
const STAR = codeOf("*");
const PERCENT = codeOf("%");
const ZERO = codeOf("0");
const POINT = codeOf(".");
const MINUS = codeOf("-");
const PLUS = codeOf("+");
const SPACE = codeOf(" ");
const LINE_FEED = codeOf("\n");
const RETURN = codeOf("\r");
const END = -1;

/** What may follow a comment on its own line. Anything else is more comment, after a stray asterisk. */
const COMMAND_START = /^\s*(?:%|[GDMNXYIJ][+-]?\d|$)/;
const COMMAND_START_BYTES = 8;

/** Reads a Gerber file's bytes in place: coordinates, which are nearly all of a file, allocate nothing. */
export class Scanner {
  line = 1;
  /** Of the number read last: how many digits it had, and whether it had a decimal point. */
  digits = 0;
  hadPoint = false;
  private at = 0;
  private readonly bytes: Uint8Array;
  private readonly decoder = new TextDecoder();

  constructor(bytes: Uint8Array) {
    this.bytes = bytes;
  }

  /** The next byte that is not white space or padding, without taking it; negative at the end of the file. */
  peek(): number {
    const { bytes } = this;
    for (; this.at < bytes.length; this.at++) {
      const byte = bytes[this.at] as number;
      if (byte > SPACE) return byte;
      if (byte === LINE_FEED || (byte === RETURN && bytes[this.at + 1] !== LINE_FEED)) this.line++;
    }
    return END;
  }

  skip(): void {
    this.at++;
  }

  number(): number {
    let byte = this.peek();
    const negative = byte === MINUS;
    if (negative || byte === PLUS) {
      this.at++;
      byte = this.peek();
    }
    let value = 0;
    let digits = 0;
    let digitsBeforePoint = -1;
    for (; ; this.at++, byte = this.peek()) {
      if (byte >= ZERO && byte <= ZERO + 9) {
        value = value * 10 + (byte - ZERO);
        digits++;
      } else if (byte === POINT && digitsBeforePoint < 0) digitsBeforePoint = digits;
      else break;
    }
    this.digits = digits;
    this.hadPoint = digitsBeforePoint >= 0;
    if (this.hadPoint) value /= 10 ** (digits - digitsBeforePoint);
    return negative ? 0 - value : value;
  }

  /** A G code has at most two digits that count, so that a comment may begin with a number. */
  gCode(): number {
    let value = 0;
    this.peek();
    for (let digits = 0; value !== 4 && (digits < 2 || value === 0); digits++) {
      const digit = (this.bytes[this.at] ?? END) - ZERO;
      if (digit < 0 || digit > 9) break;
      value = value * 10 + digit;
      this.at++;
    }
    return value;
  }

  comment(): string {
    const start = this.at;
    let byte = this.peek();
    for (let line = this.line; byte !== STAR && byte !== END; byte = this.peek()) {
      // A comment that lacks its asterisk must not swallow the parameter on the next line.
      if (byte === PERCENT && this.line > line) break;
      line = this.line;
      this.at++;
    }
    const comment = this.decode(start, this.at).trim();
    if (byte === STAR) this.skipCommentTail();
    return comment;
  }

  /** The commands between two percent signs, without their asterisks and line breaks. */
  parameters(): string[] {
    const start = ++this.at;
    let previous = STAR;
    for (let byte = this.peek(); byte !== PERCENT || !this.closesParameters(previous); byte = this.peek()) {
      if (byte === END) throw cutShort();
      previous = byte;
      this.at++;
    }
    return this.decode(start, this.at++)
      .replace(/[\r\n\0]/g, "")
      .split("*");
  }

  unreadable(): Refusal {
    const [command = ""] = this.decode(this.at, this.at + 100).split(/[*\r\n]/);
    return new Refusal(text("“{command}” is not a Gerber command.", { command: excerpt(command) }));
  }

  /** A percent sign inside a value, as in a resistor's `1%`, has the command's asterisk still to come on its line. */
  private closesParameters(previous: number): boolean {
    if (previous === STAR) return true;
    const rest = this.decode(this.at + 1, this.at + COMMAND_START_BYTES);
    return /^[\r\n]/.test(rest) || COMMAND_START.test(rest);
  }

  private skipCommentTail(): void {
    const { bytes } = this;
    while (bytes[this.at] === STAR) this.at++;
    const endsLine = (): boolean => (bytes[this.at] ?? RETURN) === RETURN || bytes[this.at] === LINE_FEED;
    if (endsLine() || COMMAND_START.test(this.decode(this.at, this.at + COMMAND_START_BYTES))) return;
    while (!endsLine()) this.at++;
  }

  private decode(start: number, end: number): string {
    return this.decoder.decode(this.bytes.subarray(start, end));
  }
}
