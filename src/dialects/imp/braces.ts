// Tells a claim in braces, as in `{ x > 0 }` or `{{ x > 0 }}`, from a block.

import type { Span } from "../../source/source.ts";
import { claimLexicon } from "../../syntax/claims/words.ts";
import { beginning, scan } from "../../syntax/lexer.ts";
import type { Lexicon, Token } from "../../syntax/lexicon.ts";
import { TEXTBOOK_SPELLING, words } from "../../syntax/vocabulary.ts";

export interface BracedClaim extends Span {
  /** How many braces open it. */
  readonly braces: 1 | 2;
  /** If it could be an assignment, as `{ y = 7 }` could: the name and the sign. */
  readonly target?: string;
  readonly equals?: Span;
}

const { and, or, true: truths, false: falsehoods, not, ...comparisons } = TEXTBOOK_SPELLING;
const CONNECTIVES = new Set([...and, ...or, "==>", "<==>", "implies"]);
const COMPARISONS = new Set(Object.values(comparisons).flat());
const ONLY_IN_CONDITIONS = new Set([
  ...COMPARISONS,
  ...CONNECTIVES,
  ...truths,
  ...falsehoods,
  ...not,
  ...words("sorted permutation ?"),
]);
const IN_NUMBERS = words("+ - * / % [ len");
const OPERATOR_WORDS = words("and or not implies forall exists in");
const ONLY_IN_COMMANDS = words("{ ; := @ skip if while");
const COMMAND_WORDS = words("print write assert assume inv invariant variant pre post requires ensures return");

/** A `;` or a `:=` before any brace or comment. It saves most blocks a second reading of their first command. */
const PLAINLY_A_BLOCK = /(?:[^{};#/(]|\((?!\*)){0,200}?(?:;|:=)/y;

/** The claim that the brace `open` starts, if it starts one. */
export function bracedClaimAt(
  text: string,
  open: Token,
  host: Lexicon,
  colonAssigns: boolean,
): BracedClaim | undefined {
  PLAINLY_A_BLOCK.lastIndex = open.end;
  if (PLAINLY_A_BLOCK.test(text)) return undefined;
  const lexicon = claimLexicon(host);
  const after = (token: Token): Token => {
    let next = scan(text, token, lexicon);
    while (next.kind === "comment") next = scan(text, next, lexicon);
    return next;
  };
  let token = after(beginning("condition", open.end));
  const braces = token.text === "{" ? 2 : 1;
  if (braces === 2) token = after(beginning("condition", token.end));
  const inside: Token[] = [];
  for (; token.text !== "}"; token = after(token)) {
    if (token.kind === "end" || ONLY_IN_COMMANDS.has(token.text) || endsCommandSign(inside.at(-1), token))
      return undefined;
    inside.push(token);
  }
  if (braces === 2) token = after(token);
  // A claim calls nothing that the program defines, so `{ show(true) }` is a block.
  const calls = inside[1]?.text === "(" && host.procedures?.has(inside[0]?.text ?? "");
  if (token.text !== "}" || calls || !isCondition(inside, braces)) return undefined;
  const assignment = assignmentIn(inside);
  return assignment && !colonAssigns ? undefined : { braces, start: open.start, end: token.end, ...assignment };
}

/** The `=` of `+=` and its like, which the notation does not know. */
function endsCommandSign(previous: Token | undefined, token: Token): boolean {
  return token.text === "=" && previous?.end === token.start && ["+", "-", "*"].includes(previous.text);
}

function isCondition(inside: readonly Token[], braces: number): boolean {
  const [first, second] = inside;
  if (!first || (COMMAND_WORDS.has(first.text.toLowerCase()) && !COMPARISONS.has(second?.text ?? ""))) return false;
  if (braces === 2 && inside.length === 1) return true;
  const isOperand = ({ kind, text }: Token): boolean =>
    kind === "number" || (kind === "word" && !OPERATOR_WORDS.has(text));
  // Two operands in a row, as in `int x = 1`, are a command's, unless a quantifier lists its names so.
  const quantifies = inside.some(({ text }) => text === "forall" || text === "exists");
  if (!quantifies && inside.some((token, at) => at > 0 && isOperand(token) && isOperand(inside[at - 1] as Token)))
    return false;
  return quantifies || inside.some(({ text }) => ONLY_IN_CONDITIONS.has(text));
}

/** For `x = ...` or `a[i] = ...`. `ok = ok or x > 1` can assign, but `x = 1 and y = 2` cannot, since 1 is no condition. */
function assignmentIn(inside: readonly Token[]): Pick<BracedClaim, "target" | "equals"> | undefined {
  const tokens = inside.slice(inside.findIndex(({ text }) => text !== "("));
  const [equals, sign] = tokens.filter(({ text }) => COMPARISONS.has(text) || CONNECTIVES.has(text));
  const [target] = tokens;
  if (target?.kind !== "word" || equals?.text !== "=") return undefined;
  const at = tokens.indexOf(equals);
  if (at !== 1 && !(tokens[1]?.text === "[" && tokens[at - 1]?.text === "]")) return undefined;
  const joined = sign && CONNECTIVES.has(sign.text) ? tokens.slice(at + 1, tokens.indexOf(sign)) : [];
  const isNumber = joined.some(({ kind, text }) => kind === "number" || IN_NUMBERS.has(text));
  return isNumber ? undefined : { target: target.text, equals };
}
