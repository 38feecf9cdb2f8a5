// Recognises what larger languages have and IMP lacks, so that the message can name it. Without a sure sign, it names nothing.

import { removing, suggestingNearest } from "../../source/fixes.ts";
import { joinSpans, type Span } from "../../source/source.ts";
import { nearest } from "../../source/suggest.ts";
import { oneLine } from "../../source/text.ts";
import type { Token } from "../../syntax/lexicon.ts";
import type { Mistake } from "../../syntax/mistakes/wrongWords.ts";
import type { Parser } from "../../syntax/parser.ts";
import { FUNCTION_WORDS, PROCEDURE_WORDS, spelt, words } from "../../syntax/vocabulary.ts";
import { ASSIGNMENT_SIGNS } from "./words.ts";

interface Feature {
  /** What IMP has none of. WORD is the word that was met. */
  readonly name: string;
  /** Words and signs in backquotes are put into the text's own spelling. */
  readonly hint: string;
}

const feature = (name: string, hint: string): Feature => ({ name, hint });

const OWN_FORM = "write `function f(x) { ... }`, and call it as `f(1)`";
const COUNTED_LOOPS = feature("`for` loops", "count with a variable and `while`");
const OTHER_LOCALS = feature("`WORD`", "`var x := 1` inside a group makes a variable that lasts to its end");
const DECLARED_ARRAYS = feature(
  "declaration for an array",
  "a store makes one, as in `a[0] := 1`, and so does `a := [1, 2]`",
);
const CHOICE = feature("nondeterminism", "take the choice from an input, as in `read x`");
const FUNCTION_VALUES = feature("functions as values", OWN_FORM);
const STRINGS = feature("string values", 'a text can only be printed, as in `print "done"`');

/** Each feature, after the words that give it away. */
const BY_WORD: readonly (readonly [string, Feature])[] = [
  ["for foreach", COUNTED_LOOPS],
  ["local newvar const", OTHER_LOCALS],
  ["global nonlocal", feature("`WORD`", "a function shares a variable that `var x := 0` declares at the top")],
  ["lambda", FUNCTION_VALUES],
  ["endfunction endfun enddef endproc endprocedure endp", feature("`WORD`", "`end` closes a definition")],
  ["try catch throw raise finally", feature("exceptions", "test for the case with `if`")],
  ["havoc nondet", CHOICE],
  ["array", DECLARED_ARRAYS],
  ["string", STRINGS],
  [
    "break continue halt abort exit goto",
    feature("`WORD`", "a loop ends only by its condition, and a program at its end"),
  ],
  ["spawn par fork", feature("threads", "commands run one after another")],
  ["switch case match elif elsif elseif", feature("`WORD`", "put a second `if` after `else`")],
  [
    "bool boolean",
    feature("`WORD` command", "assign a condition, as in `x := true`, or declare it as in `var b : bool`"),
  ],
  ["input scan scanf readint readln", feature("`WORD`", "`read x` takes a value")],
  ["output println printf writeln", feature("`WORD`", "`print x` prints a value")],
];
const HEADER_WORDS = words("int integer nat bool boolean void func fn sub method");
const FEATURES = BY_WORD.map(([list, feature]) => ({ words: words(list), ...feature }));

function lacking({ dialect }: Parser, { name, hint }: Feature, span: Span, word = ""): Mistake {
  const respelt = hint.replace(/`(?:while|if|else)|:=/g, (code) =>
    code.replace(/[a-z]+|:=/, (text) => spelt(dialect, text)),
  );
  return { span, message: `${dialect.name} has no ${name.replace("WORD", oneLine(word, 40))}`, hint: respelt };
}

/** The feature that the next token, which does not fit, is part of. */
export function foreignFeature(parser: Parser): Mistake | undefined {
  return bySign(parser) ?? otherHeader(parser) ?? misplacedCall(parser) ?? byWord(parser) ?? call(parser);
}

/** A command that starts as `int f(`, `void f(` or `module M` does. */
function otherHeader(parser: Parser): Mistake | undefined {
  const { commandStart: first, token } = parser;
  const name = parser.after(first);
  if (first.kind !== "word" || !parser.isName(name) || !parser.onOneLine(first, name)) return undefined;
  const open = parser.after(name);
  const isTyped = HEADER_WORDS.has(first.text.toLowerCase()) && open.text === "(";
  const isHeader = isTyped || ["module", "define"].includes(first.text.toLowerCase());
  return isHeader && token.start <= open.start ? otherProcedure(parser, joinSpans(first, name)) : undefined;
}

/** A function with no name, or a defined name that is not called as it must be. */
function misplacedCall(parser: Parser): Mistake | undefined {
  const { token, previous, commandStart, dialect } = parser;
  const isDefined = ({ kind, text }: Token): boolean =>
    kind === "word" && dialect.lexicon.procedures?.has(text) === true;
  if (FUNCTION_WORDS.includes(previous.text) && token.text === "(" && previous !== commandStart) {
    return lacking(parser, FUNCTION_VALUES, joinSpans(previous, token));
  }
  if (previous.text === "call" && isDefined(token)) {
    const message = "`call` starts a command, and is no part of an expression";
    return {
      span: previous,
      message,
      hint: "remove it",
      fixes: [removing({ start: previous.start, end: token.start })],
    };
  }
  const goesOn = parser.onOneLine(previous, token) && (token.text === "(" || token.kind === "number");
  if (!isDefined(previous) || !(goesOn || previous === commandStart)) return undefined;
  const name = oneLine(previous.text, 40);
  return token.text === "(" && parser.onOneLine(previous, token)
    ? {
        span: previous,
        message: "a name is needed here, and not a call",
        hint: `put the result of \`${name}\` into a variable first`,
      }
    : {
        span: previous,
        message: `a call of \`${name}\` needs parentheses`,
        hint: `write \`${name}(...)\`, with its arguments, if it has any`,
      };
}

function bySign(parser: Parser): Mistake | undefined {
  const { token, previous } = parser;
  const next = parser.peek();
  if (token.kind === "text") return lacking(parser, STRINGS, token);
  if (parser.at("|=")) return lacking(parser, feature("`|=`", "join two claims with `->>`"), joinSpans(token, next));
  // `[[x := 1]]` holds a command, where `[[1, 2]]` and `[[x, y]]` hold a row.
  const opensRow = previous.text === "[" && (next.kind !== "word" || [",", "]"].includes(parser.peek(2).text));
  if (token.text === "[" && previous.end === token.start && (previous.text === "]" || opensRow)) {
    return lacking(
      parser,
      feature("array inside an array", "keep the rows in one array, as in `a[row * width + column]`"),
      token,
    );
  }
  const chooses = ["|", "or"].includes(token.text) && parser.isName(next) && parser.peek(2).text === ":=";
  return chooses || parser.at("[]") || (token.text === "?" && previous.text === ":=")
    ? lacking(parser, CHOICE, token)
    : undefined;
}

function byWord(parser: Parser): Mistake | undefined {
  const { token, previous, commandStart } = parser;
  // A word such as `havoc` passes for a name, so the parser may have stopped just after it.
  const beforeIt =
    previous === commandStart || (parser.onOneLine(previous, token) && (token.kind === "word" || token.text === "("));
  const assigned = ASSIGNMENT_SIGNS.includes(parser.peek().text);
  for (const suspect of [...(beforeIt ? [previous] : []), ...(assigned ? [] : [token])]) {
    const found = FEATURES.find((each) => each.words.has(suspect.text.toLowerCase()));
    if (!found || !parser.isName(suspect)) continue;
    // The blame takes in the `i` of `for i`, so that a dialect with `for (` is not thought to read further.
    const counter = parser.after(suspect);
    const span = suspect.text === "for" && parser.isName(counter) ? joinSpans(suspect, counter) : suspect;
    return lacking(parser, found, span, suspect.text);
  }
  return undefined;
}

/** `NAME(`, where the name is no misspelling of a word that goes before a parenthesis. */
function call(parser: Parser): Mistake | undefined {
  const { token, previous, dialect } = parser;
  if (token.text !== "(" || previous.end !== token.start || !parser.isName(previous)) return undefined;
  const word = previous.text;
  if (
    dialect.lexicon.keywords.has(word) ||
    nearest(word, ["if", "while", "not", "print", "until", "read", "write", "assert"])
  )
    return undefined;
  const span = joinSpans(previous, token);
  const defined = suggestingNearest({ span: previous, name: word }, dialect.lexicon.procedures ?? []);
  const hint = ["length", "size"].includes(word)
    ? "`len(a)` is the length of an array"
    : `define it, as in \`function ${oneLine(word, 40)}(x) { ... }\``;
  const kind = previous === parser.commandStart ? "procedure" : "function";
  return { span, message: `the program defines no ${kind} \`${oneLine(word, 40)}\``, ...(defined ?? { hint }) };
}

/** `repeat 10 times`, if that is next. */
export function countedRepeat(parser: Parser): Mistake | undefined {
  const times = parser.peek(2);
  if (times.text !== "times" || parser.peek().kind === "symbol" || parser.peek().text === "print") return undefined;
  return lacking(parser, { ...COUNTED_LOOPS, name: "`repeat ... times`" }, joinSpans(parser.token, times));
}

/** `x, y := y, x`, if its first name has been read. */
export function parallelAssignment(parser: Parser): Mistake | undefined {
  let last = parser.previous;
  while (parser.at(",", parser.after(last)) && parser.isName(parser.after(parser.after(last))))
    last = parser.after(parser.after(last));
  if (last === parser.previous || !ASSIGNMENT_SIGNS.includes(parser.after(last).text)) return undefined;
  const lacked = feature(
    "parallel assignment",
    "assign one after the other; a swap needs a third variable, as in `t := x`",
  );
  return lacking(parser, lacked, joinSpans(parser.previous, last));
}

export function letWithoutIn(parser: Parser, keyword: Span): Mistake {
  if (parser.at("(") || PROCEDURE_WORDS.includes(parser.previous.text)) return otherProcedure(parser, keyword);
  return lacking(parser, { ...OTHER_LOCALS, name: "`let` without `in`" }, keyword);
}

export function otherProcedure({ dialect }: Parser, span: Span): Mistake {
  return { span, message: `${dialect.name} does not read this form of procedure`, hint: OWN_FORM };
}

export function declaredArray(parser: Parser): Mistake {
  return lacking(parser, DECLARED_ARRAYS, parser.token);
}
