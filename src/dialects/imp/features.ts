// Recognises what courses add to IMP, so that the message can name it.

import type { Hint } from "../../source/hint.ts";
import { joinSpans, type Span } from "../../source/source.ts";
import { nearest } from "../../source/suggest.ts";
import type { Token } from "../../syntax/lexicon.ts";
import type { Parser } from "../../syntax/parser.ts";
import { spelt, TEXTBOOK_SPELLING, words } from "../../syntax/vocabulary.ts";
import type { Mistake } from "../../syntax/wrongWords.ts";
import { ASSIGNMENT_SIGNS } from "./words.ts";

interface Feature {
  /** The words that give it away. */
  readonly words: ReadonlySet<string>;
  /** What IMP has none of. WORD is the word that was met. */
  readonly name: string;
  /** Words and signs in backquotes are put into the text's own spelling. */
  readonly hint: Hint;
}

const feature = (list: string, name: string, hint: Hint): Feature => ({ words: words(list), name, hint });

const ARRAYS = feature(
  "array",
  "arrays",
  "LIMP and IMP::TER have them; try `:examples` in `impdb repl --dialect impter`",
);
const PROCEDURES = feature(
  "procedure proc def function func fun call return",
  "procedures or functions",
  "write the body out where it is called",
);
const STRINGS = feature("string", "strings", "its only values are integers, and `print x` prints one");
const ASSERTIONS = feature(
  "assert assume invariant requires ensures",
  "Hoare assertions",
  "put it in a comment, as in `/* x > 0 */`",
);
const INPUT = feature("read input scan readint", "`WORD`, and takes no input", [
  "give the value with ",
  { kind: "set", name: "n", value: "5" },
]);
const COUNTED_LOOPS = feature("for foreach", "`for` loops", "count with a variable and `while`");

const FEATURES: readonly Feature[] = [
  ARRAYS,
  PROCEDURES,
  STRINGS,
  ASSERTIONS,
  COUNTED_LOOPS,
  INPUT,
  feature("let var local const", "`WORD` or local variables", "an assignment creates its variable, as in `x := 1`"),
  feature("try catch throw raise finally", "exceptions", "test for the case with `if`"),
  feature(
    "break continue halt abort exit goto",
    "`WORD`",
    "a loop ends only by its condition, and a program at its end",
  ),
  feature("spawn par fork", "threads", "commands run one after another"),
  feature("switch case match elif elsif elseif", "`WORD`", "put a second `if` after `else`"),
  feature("bool boolean", "boolean variables", "use 0 and 1, and test with `b = 1`"),
  feature("write output println printf", "`WORD`", "`print x` prints an integer"),
  feature("begin", "`begin`", "group commands with `{ }` or `( )`"),
];

function lacking({ dialect }: Parser, { name, hint }: Feature, span: Span, word = ""): Mistake {
  const respelt =
    typeof hint !== "string"
      ? hint
      : hint.replace(/`(?:while|if|else|x :=)/g, (code) =>
          code.replace(/[a-z]{2,}|:=/, (text) => spelt(dialect, text)),
        );
  return { span, message: `${dialect.name} has no ${name.replace("WORD", word)}`, hint: respelt };
}

/** The feature that the next token, which does not fit, is part of. */
export function foreignFeature(parser: Parser): Mistake | undefined {
  const { token, previous, commandStart } = parser;
  const next = parser.peek();
  if (token.text === "[") return lacking(parser, ARRAYS, token);
  if (['"', "“", "'"].includes(token.text)) return lacking(parser, STRINGS, token);
  if (parser.at("|=") || parser.at("->>")) return lacking(parser, ASSERTIONS, joinSpans(token, next));

  // Such a word passes for a name, so the parser may have stopped just after it.
  const beforeIt =
    previous === commandStart || (parser.onOneLine(previous, token) && (token.kind === "word" || token.text === "("));
  const suspects = [...(beforeIt ? [previous] : []), ...(ASSIGNMENT_SIGNS.includes(next.text) ? [] : [token])];
  for (const suspect of suspects) {
    const found = FEATURES.find((each) => each.words.has(suspect.text.toLowerCase()));
    if (found && parser.isName(suspect)) return lacking(parser, found, suspect, suspect.text);
  }
  return isCall(parser) ? lacking(parser, PROCEDURES, joinSpans(previous, token)) : undefined;
}

/** `NAME := read`, if that is next. Alone it would only read a variable of that name. */
export function inputAsValue(parser: Parser): Mistake | undefined {
  const value = parser.peek(2);
  const found = value.text === "read" && ASSIGNMENT_SIGNS.includes(parser.peek().text);
  return found ? lacking(parser, INPUT, value, value.text) : undefined;
}

/** `NAME(`, where the name is no misspelling of a word that goes before a condition. */
function isCall(parser: Parser): boolean {
  const { token, previous, dialect } = parser;
  if (token.text !== "(" || previous.end !== token.start || !parser.isName(previous)) return false;
  const word = previous.text;
  return !dialect.lexicon.keywords.has(word) && !nearest(word, ["if", "while", "not", "print", "until"]);
}

/** `repeat 10 times`, if that is next. */
export function countedRepeat(parser: Parser): Mistake | undefined {
  const times = parser.peek(2);
  if (times.text !== "times" || parser.peek().kind === "symbol" || parser.peek().text === "print") return undefined;
  return lacking(parser, { ...COUNTED_LOOPS, name: "`repeat ... times`" }, joinSpans(parser.token, times));
}

const LOGIC = new Set([...Object.values(TEXTBOOK_SPELLING).flat(), ...words("forall exists ∀ ∃ ⇒ →")]);
const ONLY_IN_COMMANDS = words("{ ; := += -= *= if while until print");

/**
 * The assertion in the braces that open next. It has what only a condition has, and nothing that only commands have.
 * They are `unseparated` if they follow a command with no `;` between.
 */
export function assertionAhead(parser: Parser, unseparated = false): Mistake | undefined {
  if (!parser.at("{")) return undefined;
  const first = parser.peek();
  let [signs, telling] = [unseparated ? 1 : 0, LOGIC.has(first.text) && parser.peek(2).text !== "="];
  for (let token: Token = first; token.kind !== "end"; token = parser.after(token)) {
    if (ONLY_IN_COMMANDS.has(token.text)) return undefined;
    if (token.text === "}") return telling ? lacking(parser, ASSERTIONS, joinSpans(parser.token, token)) : undefined;
    // One `=` is an assignment where a command may stand, and any name may be in that.
    telling ||= token.text === "=" ? ++signs > 1 : LOGIC.has(token.text) && !parser.isName(token);
  }
  return undefined;
}
