import { text } from "@firstpass/text";
import { excerpt, Refusal } from "../refusal.ts";

const TOKEN = /\$\d+|(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?|./gi;
const DEEPEST_NESTING = 100;

/** Evaluates macro arithmetic. Multiplication, written `x` or `X`, binds first; a variable never set is zero. */
export function evaluate(expression: string, variables: ReadonlyMap<number, number>): number {
  const tokens = expression.toLowerCase().match(TOKEN) ?? [];
  let at = 0;

  function refuse(): never {
    throw new Refusal(text("The macro expression “{expression}” cannot be read.", { expression: excerpt(expression) }));
  }

  function sum(depth: number): number {
    let value = product(depth);
    while (tokens[at] === "+" || tokens[at] === "-") value += tokens[at++] === "+" ? product(depth) : -product(depth);
    return value;
  }

  function product(depth: number): number {
    let value = factor(depth);
    while (tokens[at] === "x" || tokens[at] === "/") {
      value = tokens[at++] === "x" ? value * factor(depth) : value / factor(depth);
    }
    return value;
  }

  function factor(depth: number): number {
    const token = tokens[at++];
    if (token === undefined || depth > DEEPEST_NESTING) return refuse();
    if (token === "-") return -factor(depth + 1);
    if (token === "+") return factor(depth + 1);
    if (token === "(") {
      const value = sum(depth + 1);
      return tokens[at++] === ")" ? value : refuse();
    }
    return token.startsWith("$") ? (variables.get(Number(token.slice(1))) ?? 0) : Number(token);
  }

  if (tokens.length === 0) return 0;
  const value = sum(0);
  return at === tokens.length && Number.isFinite(value) ? value : refuse();
}
