// What is decided once for a text: how far its bodies reach, which END words are names, and how it spells things.

import { type Source, textAt } from "../../source/source.ts";
import { beginning, scan } from "../../syntax/lexer.ts";
import type { Token } from "../../syntax/lexicon.ts";
import { type Concept, type Layout, TEXTBOOK_SPELLING, type Vocabulary } from "../../syntax/vocabulary.ts";
import { ALSO_IN_CAPITALS, ASSIGNMENT_SIGNS, END_WORDS, lexiconWith, TRUTH_NAMES } from "./words.ts";

export interface Style {
  /** Whether a body is a sequence that an END word closes, or one command. With no body in sight, neither is known. */
  readonly bodies: "ended" | "single" | "unknown";
  /** The END words and truth values that it uses as names. */
  readonly names: ReadonlySet<string>;
  /** Its words and signs as they are written, in the order in which they first come. */
  readonly seen: ReadonlySet<string>;
}

export const NO_STYLE: Style = { bodies: "unknown", names: new Set(), seen: new Set() };

const LEXICON = lexiconWith(new Set());
const SIGNS = new Set(Object.values(TEXTBOOK_SPELLING).flat());
/** Stands in `seen` for a `=` that assigns. */
const ASSIGNING_EQUALS = "= (assigns)";

/** Typed text takes any spelling, but is answered in that of the `file` that it goes with. */
export function styleOf(source: Source, file: Style | undefined): Style {
  const names = new Set(TRUTH_NAMES.filter((name) => file?.names.has(name)));
  const [seen, ends] = [new Set(file?.seen), new Set<string>()];
  let [compound, ownLine, declaring] = [false, false, false];
  for (const [previous, token, next] of triples(source)) {
    const written = textAt(source, token);
    const isEnd = END_WORDS.includes(token.text);
    const atCommand = previous.context.due === "command";
    declaring =
      (atCommand && token.text === "int") ||
      (declaring && (token.text === ",") !== ["int", ","].includes(previous.text));
    // Earlier input may have made a name of an END word, so in typed text it is one wherever it can close nothing.
    const operand = file && isEnd && (!compound || ["value", "condition", "operand"].includes(previous.context.due));
    const assigned = declaring || (ASSIGNMENT_SIGNS.includes(next.text) && atCommand);
    if (operand || ((isEnd || TRUTH_NAMES.includes(written)) && assigned)) names.add(written);
    if (isEnd) ends.add(written);
    if (token.kind === "symbol" || LEXICON.reserved.has(written) || SIGNS.has(written)) {
      seen.add(token.text === "=" && atCommand ? ASSIGNING_EQUALS : written);
    }
    compound ||= token.text === "then" || token.text === "do" || token.text === "{";
    ownLine ||=
      ["then", "do"].includes(token.text) &&
      !["{", "("].includes(next.text) &&
      source.text.slice(token.end, next.start).includes("\n");
  }
  for (const name of names) seen.delete(name);
  // At a prompt, a body on lines of its own waits for its END: running its first command alone could loop for ever.
  const ended = [...ends].some((word) => !names.has(word)) || (file && file.bodies !== "single" && ownLine);
  return { bodies: ended ? "ended" : compound && !file ? "single" : "unknown", names, seen };
}

/** Each token between its neighbours, without the comments. */
function* triples({ text }: Source): Iterable<readonly [Token, Token, Token]> {
  let [previous, token] = [beginning(), beginning()];
  for (let next = scan(text, token, LEXICON); token.kind !== "end"; next = scan(text, next, LEXICON)) {
    if (next.kind === "comment" || next.kind === "claim") continue;
    if (token.text !== "") yield [previous, token, next];
    [previous, token] = [token, next];
  }
}

/** Signs that go together. A text that has one of a row would most likely write the rest so too. */
const FAMILIES: readonly (readonly string[])[] = [
  ["¬", "∧", "∨", "≤", "≥", "≠"],
  ["/\\", "\\/", "~", "<>"],
  ["&&", "||", "!"],
  ["True", "False"],
];

/** Each concept's spellings, the text's own first. */
export function spellingOf({ seen }: Style): Vocabulary["spelling"] {
  const preferred = [...seen, ...FAMILIES.filter((family) => family.some((each) => seen.has(each))).flat()];
  if (assignmentOf(seen) === "=") preferred.push("==");
  const spelling: Record<Concept, readonly [string, ...string[]]> = { ...TEXTBOOK_SPELLING };
  for (const concept of Object.keys(TEXTBOOK_SPELLING) as Concept[]) {
    const own = preferred.find((each) => TEXTBOOK_SPELLING[concept].includes(each));
    if (own) spelling[concept] = [own, ...TEXTBOOK_SPELLING[concept].filter((each) => each !== own)];
  }
  return spelling;
}

function assignmentOf(seen: Style["seen"]): string {
  return [":=", "::="].find((sign) => seen.has(sign)) ?? (seen.has(ASSIGNING_EQUALS) ? "=" : ":=");
}

/** The END words of an `if` and of a `while` that go together. */
const END_PAIRS: readonly (readonly [string, string])[] = [
  ["fi", "od"],
  ["fi", "done"],
  ["endif", "endwhile"],
  ["end", "end"],
];

/** How the text writes each keyword and sign. Under `endif` and `endwhile` are its END words for the two commands. */
export function writtenOf({ seen }: Style): ReadonlyMap<string, string> {
  const capitals = /^[A-Z]/.test([...seen].find((word) => ALSO_IN_CAPITALS.includes(word.toLowerCase())) ?? "");
  const inCase = (word: string): string => (capitals && ALSO_IN_CAPITALS.includes(word) ? word.toUpperCase() : word);
  const has = (word: string): boolean => seen.has(word) || seen.has(word.toUpperCase());
  const endOf = (side: 0 | 1): string =>
    inCase((END_PAIRS.find((pair) => has(pair[side])) ?? END_PAIRS.find((pair) => pair.some(has)))?.[side] ?? "end");
  const signs = [
    [";", ";;"],
    ["*", "×"],
    ["-", "−"],
  ] as const;
  return new Map([
    ...ALSO_IN_CAPITALS.map((word) => [word, inCase(word)] as const),
    ...signs.filter(([, other]) => seen.has(other)),
    [":=", assignmentOf(seen)],
    ["endif", endOf(0)],
    ["endwhile", endOf(1)],
  ]);
}

/** The text's own way with bodies: END words, braces with or without `then` and `do`, or parentheses. */
export function layoutOf({ bodies, seen }: Style, written: ReadonlyMap<string, string>): Layout {
  const forms = (conditional: string, loop: string): Pick<Layout, "if" | "while"> => {
    const respelt = (form: string): string => form.replace(/[a-z]+/g, (word) => written.get(word) ?? word);
    return { if: respelt(conditional), while: respelt(loop) };
  };
  const inParentheses = { semicolon: "between", group: ["(", ")"] } as const;
  if (bodies === "ended") {
    return { ...forms("if COND then FIRST else SECOND endif", "while COND do FIRST endwhile"), ...inParentheses };
  }
  if (!seen.has("{")) {
    return { ...forms("if COND then FIRST else SECOND", "while COND do FIRST"), ...inParentheses, bareBodies: true };
  }
  const worded = ["then", "do", "THEN", "DO"].some((word) => seen.has(word));
  const [afterIf, afterWhile] = worded ? [" then", " do"] : ["", ""];
  return {
    ...forms(`if COND${afterIf} { FIRST } else { SECOND }`, `while COND${afterWhile} { FIRST }`),
    semicolon: worded ? "between" : "simple",
    group: ["{ ", " }"],
  };
}
