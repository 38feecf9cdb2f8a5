// How a text spells things, so that messages and derivations can spell them so too.

import type { Lexicon } from "../../syntax/lexicon.ts";
import { type Concept, type Layout, TEXTBOOK_SPELLING, type Vocabulary } from "../../syntax/vocabulary.ts";
import { ASSIGNING_EQUALS, type TextStyle } from "./style.ts";

/** Signs that go together. A text that has one of a row would most likely write the rest so too. */
const FAMILIES: readonly (readonly string[])[] = [
  ["¬", "∧", "∨", "≤", "≥", "≠"],
  ["/\\", "\\/", "~", "<>"],
  ["&&", "||", "!"],
  ["True", "False"],
];

/** Each concept's spellings, the text's own first. */
export function spellingOf({ seen }: TextStyle): Vocabulary["spelling"] {
  const preferred = [...seen, ...FAMILIES.filter((family) => family.some((each) => seen.has(each))).flat()];
  if (assignmentOf(seen) === "=") preferred.push("==");
  const spelling: Record<Concept, readonly [string, ...string[]]> = { ...TEXTBOOK_SPELLING };
  for (const concept of Object.keys(TEXTBOOK_SPELLING) as Concept[]) {
    const own = preferred.find((each) => TEXTBOOK_SPELLING[concept].includes(each));
    if (own) spelling[concept] = [own, ...TEXTBOOK_SPELLING[concept].filter((each) => each !== own)];
  }
  return spelling;
}

function assignmentOf(seen: TextStyle["seen"]): string {
  return [":=", "::="].find((sign) => seen.has(sign)) ?? (seen.has(ASSIGNING_EQUALS) ? "=" : ":=");
}

/** The END words of an `if` and of a `while` that go together. */
const END_PAIRS: readonly (readonly [string, string])[] = [
  ["fi", "od"],
  ["fi", "done"],
  ["endif", "endwhile"],
  ["endif", "endwh"],
  ["endif", "endw"],
  ["end", "end"],
];

const STRUCTURE = ["skip", "if", "then", "else", "while", "do", "begin", "end", "fi", "od"];

/** How the text writes each keyword and sign. Under `endif` and `endwhile` are its END words for the two commands. */
export function writtenOf({ seen }: TextStyle, { aliases }: Lexicon): ReadonlyMap<string, string> {
  const capitals = /^[A-Z]+$/.test([...seen].find((word) => STRUCTURE.includes(word.toLowerCase())) ?? "");
  const inCase = (word: string): string => (capitals && aliases?.has(word.toUpperCase()) ? word.toUpperCase() : word);
  const has = (word: string): boolean => seen.has(word) || seen.has(word.toUpperCase());
  const endOf = (side: 0 | 1): string =>
    inCase((END_PAIRS.find((pair) => has(pair[side])) ?? END_PAIRS.find((pair) => pair.some(has)))?.[side] ?? "end");
  const signs = [
    [";", ";;"],
    ["*", "×"],
    ["-", "−"],
  ] as const;
  return new Map([
    ...STRUCTURE.map((word) => [word, inCase(word)] as const),
    ...signs.filter(([, other]) => seen.has(other)),
    [":=", assignmentOf(seen)],
    ["endif", endOf(0)],
    ["endwhile", endOf(1)],
  ]);
}

/** The text's own way with bodies: END words, `begin`, braces with or without `then` and `do`, or parentheses. */
export function layoutOf({ bodies, seen }: TextStyle, written: ReadonlyMap<string, string>): Layout {
  const forms = (conditional: string, loop: string): Pick<Layout, "if" | "while"> => {
    const respelt = (form: string): string => form.replace(/[a-z]+/g, (word) => written.get(word) ?? word);
    return { if: respelt(conditional), while: respelt(loop) };
  };
  const inParentheses = { semicolon: "between", group: ["(", ")"] } as const;
  if (bodies === "ended") {
    return { ...forms("if COND then FIRST else SECOND endif", "while COND do FIRST endwhile"), ...inParentheses };
  }
  if (!seen.has("{")) {
    const begins = seen.has("begin") || seen.has("BEGIN");
    const group = begins ? ([`${written.get("begin")} `, ` ${written.get("end")}`] as const) : inParentheses.group;
    return {
      ...forms("if COND then FIRST else SECOND", "while COND do FIRST"),
      semicolon: "between",
      group,
      bareBodies: true,
    };
  }
  const worded = ["then", "do", "THEN", "DO"].some((word) => seen.has(word));
  const [afterIf, afterWhile] = worded ? [" then", " do"] : ["", ""];
  return {
    ...forms(`if COND${afterIf} { FIRST } else { SECOND }`, `while COND${afterWhile} { FIRST }`),
    semicolon: worded ? "between" : "simple",
    group: ["{ ", " }"],
  };
}
