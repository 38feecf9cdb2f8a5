// The headers of IMP's three forms of procedure. Other courses' forms are refused by name.

import { inserting } from "../../source/fixes.ts";
import { joinSpans, type Span } from "../../source/source.ts";
import type { Token } from "../../syntax/lexicon.ts";
import type { Parser } from "../../syntax/parser.ts";
import { ALL_TYPES, type Block, type Parameter, type Passing, type Procedure } from "../../syntax/tree.ts";
import { FUNCTION_WORDS, PROCEDURE_WORDS } from "../../syntax/vocabulary.ts";
import { closerOf } from "./closers.ts";
import { otherProcedure } from "./features.ts";
import { atAssignment } from "./reader.ts";

interface Header extends Pick<Procedure, "name" | "nameSpan" | "header" | "parameters" | "isFunction" | "owns"> {
  readonly keyword: Token;
  /** Its body is a `group`, a sequence that is `ended` by `end`, or a `single` command. */
  readonly extent: "group" | "ended" | "single";
}

/** A parameter as it is written: `word` is the `var`, `val` or `res` before it. */
interface Written extends Pick<Parameter, "variable"> {
  readonly word: Token | undefined;
  readonly isAfterSemicolon: boolean;
}

export function atDefinition(parser: Parser): boolean {
  const { token } = parser;
  if (!FUNCTION_WORDS.includes(token.text) && !PROCEDURE_WORDS.includes(token.text)) return false;
  return !atAssignment(parser) && parser.isName(parser.peek()) && parser.onOneLine(token, parser.peek());
}

/** Reads up to the body. */
export function header(parser: Parser): Header {
  const keyword = parser.advance();
  const { name, span: nameSpan } = parser.variable(ALL_TYPES);
  const list = parser.at("(") ? parameterList(parser, keyword) : undefined;
  const named = { keyword, name, nameSpan, header: parser.spanFrom(keyword) };
  const having = (passing: (parameter: Written) => Passing | undefined): Parameter[] =>
    (list?.written ?? []).map((each) => ({
      variable: each.variable,
      passing: passing(each) ?? refuse(parser, keyword),
    }));

  if (FUNCTION_WORDS.includes(keyword.text)) {
    if (!list || ["=", ":", ":=", "-", ";", "is", "do", "returns"].some((text) => parser.at(text)))
      refuse(parser, keyword);
    const parameters = having(({ word, isAfterSemicolon }) =>
      isAfterSemicolon ? undefined : !word ? "value" : word.text === "var" ? "var" : undefined,
    );
    return { ...named, parameters, isFunction: true, owns: "assigned", extent: parser.at("{") ? "group" : "ended" };
  }
  if (parser.accept("is")) {
    let kind: Passing | undefined;
    const parameters = having(({ word, variable, isAfterSemicolon }) => {
      if (isAfterSemicolon || word?.text === "var") return undefined;
      if (word) kind = word.text === "val" ? "value" : "res";
      return kind ?? refuseKindless(parser, variable.span, variable.name);
    });
    return { ...named, parameters, isFunction: false, owns: "none", extent: list ? "ended" : "single" };
  }
  // Without its `;` this is Pascal's header, whose body shares the program's variables.
  if (keyword.text !== "procedure" || !list?.hasSemicolon || !parser.at("begin")) refuse(parser, keyword);
  const parameters = having(({ word, isAfterSemicolon }) => (word ? undefined : isAfterSemicolon ? "res" : "value"));
  return { ...named, parameters, isFunction: false, owns: "all", extent: "group" };
}

/** `"(" [ parameter { "," parameter } ] [ ";" names ] ")"` */
function parameterList(parser: Parser, keyword: Token): { written: Written[]; hasSemicolon: boolean } {
  const written: Written[] = [];
  parser.advance();
  let isAfterSemicolon = parser.accept(";");
  while (!parser.at(")")) {
    const hasWord = ["var", "val", "res"].includes(parser.token.text) && parser.isName(parser.peek());
    if (parser.at("&") || parser.at("*")) refuse(parser, keyword);
    const word = hasWord ? parser.advance() : undefined;
    written.push({ variable: parser.variable(ALL_TYPES), word, isAfterSemicolon });
    // A type, before the name or after it, or a default value.
    if (parser.isName() || [":", "[", "=", ":="].some((text) => parser.at(text))) refuse(parser, keyword);
    if (!isAfterSemicolon && parser.accept(";")) isAfterSemicolon = true;
    else if (!parser.accept(",") && !parser.at(")")) throw parser.unexpected([",", ")"]);
  }
  parser.advance();
  return { written, hasSemicolon: isAfterSemicolon };
}

function refuse(parser: Parser, keyword: Token): never {
  throw parser.refuse(
    otherProcedure(
      parser,
      joinSpans(keyword, parser.onOneLine(keyword, parser.token) ? parser.token : parser.previous),
    ),
  );
}

function refuseKindless(parser: Parser, span: Span, name: string): never {
  const fix = (word: string) => ({
    ...inserting(parser.source, span.start, `${word} `),
    title: `write \`${word} ${name}\``,
  });
  throw parser.refuse({
    span,
    message: `courses differ on whether the parameter \`${name}\` gets a value or changes the caller's variable`,
    hint: `write \`val ${name}\` for a value, or \`res ${name}\` for a result; a \`function\` can have \`var ${name}\`, which is both`,
    fixes: [fix("val"), fix("res")],
  });
}

/** The hint for a body that lacks its `end`, where it starts with the group that is next. */
export function groupIsNoBody(parser: Parser, { isFunction }: Header): string {
  const group = `\`${parser.token.text} ... ${closerOf(parser, parser.token)}\``;
  const mend = isFunction ? "write `{ ... }` in its place, or add an `end` after it" : "add an `end` after it";
  return `after this header, ${group} is only a group inside the body, which reaches to an \`end\` of its own: ${mend}`;
}

/** `end` is the last token of the body. Names are resolved, and claims placed, once the whole text is read. */
export function definition({ keyword, extent, ...fields }: Header, commands: Block, end: Span): Procedure {
  const last = extent === "single" ? fields.header : { start: end.start, end: end.end };
  const body: Block = [...commands, { kind: "return", span: last, value: undefined, implicit: true }];
  const open = { id: -1, requires: [], ensures: [], locals: [], remembers: [] };
  return { kind: "procedure", span: joinSpans(keyword, end), ...fields, ...open, body };
}
