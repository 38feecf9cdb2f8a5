// What IMP's rules work with: the parser, the text's style, and what they keep track of for it.

import { lineOf, lineSpan, type Span } from "../../source/source.ts";
import type { Token } from "../../syntax/lexicon.ts";
import type { Parser } from "../../syntax/parser.ts";
import type { Claim } from "../../syntax/tree.ts";
import type { TextStyle } from "./style.ts";
import { ASSIGNMENT_SIGNS } from "./words.ts";

export interface Reader {
  readonly parser: Parser;
  readonly style: TextStyle;
  /** Whether what courses add is read. */
  readonly additions: boolean;
  /** How many groups and bodies it is in. */
  depth: number;
  /** Whether it is in a group that the program starts with. If that is the whole program, its variables are global. */
  inFirstGroup: boolean;
  /** The keyword of the first declaration in that group. */
  firstDeclaration: Token | undefined;
  /** In a body that reaches as far as its indentation, a line that is indented no more than this is outside it. */
  margin: number;
  /** The end of the last command that was read. */
  commandEnd: number;
  /** The `if` or `while` of the first body in which indentation took in a second command. */
  indented: Token | undefined;
  /** Where a line's end stood for a `;`, and how many lines did end in one. */
  readonly lineEnds: number[];
  semicolons: number;
  /** The claims in braces. Before the first command or after the last, they are the contract. */
  readonly braced: Set<Claim>;
}

export const NO_MARGIN = -1;
const TAB = " ".repeat(8);

export function readerOf(parser: Parser, style: TextStyle): Reader {
  const additions = style.level !== "plain";
  return {
    parser,
    style,
    additions,
    depth: 0,
    inFirstGroup: false,
    firstDeclaration: undefined,
    margin: NO_MARGIN,
    commandEnd: 0,
    indented: undefined,
    lineEnds: [],
    semicolons: 0,
    braced: new Set(),
  };
}

export function atAssignment(parser: Parser): boolean {
  if (parser.token.kind !== "word") return false;
  const next = parser.peek();
  return ASSIGNMENT_SIGNS.includes(next.text) || (next.text === "[" && next.start === parser.token.end);
}

/** A keyword that is not reserved is a name where it is assigned to. */
export function atKeyword(parser: Parser, word: string): boolean {
  return parser.token.text === word && !atAssignment(parser);
}

export function atAddedKeyword({ parser, additions }: Reader, word: string): boolean {
  return additions && atKeyword(parser, word);
}

/** The indentation of the line that `span` starts on. */
export function indentOf({ source }: Parser, span: Span): number {
  const { start } = lineSpan(source, lineOf(source, span));
  const head = source.text.slice(start, Math.min(span.start, start + 2000));
  return head.slice(0, head.length - head.trimStart().length).replaceAll("\t", TAB).length;
}

/** Whether `token` is outside the indented body that the reader is in. `before` is the token before it. */
export function isOutdented({ parser, margin }: Reader, before: Span, token: Token): boolean {
  return margin !== NO_MARGIN && !parser.onOneLine(before, token) && indentOf(parser, token) <= margin;
}
