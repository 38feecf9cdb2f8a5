// What IMP's rules work with: the parser, the text's style, and what they keep track of for it.

import { isDeeper } from "../../source/indentation.ts";
import { lineOf, type Span } from "../../source/source.ts";
import type { Token } from "../../syntax/lexicon.ts";
import type { Parser } from "../../syntax/parser.ts";
import type { Claim } from "../../syntax/tree.ts";
import type { BracedClaim } from "./braces.ts";
import type { TextStyle } from "./style.ts";
import { ASSIGNMENT_SIGNS } from "./words.ts";

export interface Reader {
  readonly parser: Parser;
  readonly style: TextStyle;
  /** How many groups and bodies it is in. */
  depth: number;
  /** The `if` or `while` whose body reaches as far as its indentation. A line that is no deeper is outside that body. */
  margin: Token | undefined;
  /** The end of the last command that was read. */
  commandEnd: number;
  /** The `if` or `while` of the first body in which indentation took in a second command. */
  indented: Token | undefined;
  /** Where a line's end stood for a `;`, and how many lines did end in one. */
  readonly lineEnds: number[];
  semicolons: number;
  /** The claims in braces. Before the first command or after the last, they are the contract. */
  readonly braced: Set<Claim>;
  /** The first claim in braces that could be an assignment, and whether the text has assigned with `=`. */
  likeAssignment: BracedClaim | undefined;
  equalsAssigns: boolean;
}

export function readerOf(parser: Parser, style: TextStyle): Reader {
  return {
    parser,
    style,
    depth: 0,
    margin: undefined,
    commandEnd: 0,
    indented: undefined,
    lineEnds: [],
    semicolons: 0,
    braced: new Set(),
    likeAssignment: undefined,
    equalsAssigns: false,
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

/** Whether the line of `span` is indented more than that of `owner`. In a text that goes by its lines, no tab's width may decide. */
export function isInside({ parser, style }: Reader, span: Span, owner: Span): boolean {
  const { source } = parser;
  const inside = isDeeper(source, span.start, owner.start);
  if (style.byLines && inside !== isDeeper(source, span.start, owner.start, 1)) {
    const line = lineOf(source, owner);
    parser.ambiguous({
      span,
      message: `this is inside the body that line ${line} opens or after it, depending on how wide a tab is`,
      hint: `indent with tabs alone or with spaces alone: further than line ${line} to be inside, and no further to be after`,
    });
  }
  return inside;
}

/** Whether `token` is outside the indented body that the reader is in. `before` is the token before it. */
export function isOutdented(reader: Reader, before: Span, token: Token): boolean {
  const { parser, margin } = reader;
  return margin !== undefined && !parser.onOneLine(before, token) && !isInside(reader, token, margin);
}
