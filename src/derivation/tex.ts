// Code, names and states as TeX that needs no package, and in which the user's text stays text.

import type { Name, Phrase } from "./spelling.ts";
import type { Mapping } from "./states.ts";

const math = (tex: string): string => `\\ensuremath{${tex}}`;

function pairs(keys: string, values: string, wrap: (value: string) => string): [string, string][] {
  const each = values.split(" ");
  return [...keys].map((key, at) => [key, wrap(each[at] as string)]);
}

const SIGNS: ReadonlyMap<string, string> = new Map([
  ...[..."_\\^~{}"].map((sign) => [sign, `{\\char\`\\${sign}}`] as const),
  ...[..."#$%&"].map((sign) => [sign, `\\${sign}`] as const),
  ["'", "\\textquotesingle{}"],
  ["…", math("\\ldots")],
  ["−", math("-")],
  ...pairs("¬∧∨≤≥≠×", "neg wedge vee leq geq neq times", (name) => math(`\\${name}`)),
  ...pairs("ßæÆœŒøØı", "ss ae AE oe OE o O i", (name) => `\\${name}{}`),
  ...pairs("łŁðÐþÞđĐŋŊ", "l L dh DH th TH dj DJ ng NG", (name) => inT1(`\\${name}`)),
  ...pairs(
    "αβγδεζηθικλμµνξπρςστυφχψωΓΔΘΛΞΠΣΥΦΨΩ",
    "alpha beta gamma delta varepsilon zeta eta theta iota kappa lambda mu mu nu xi pi rho varsigma sigma tau upsilon " +
      "varphi chi psi omega Gamma Delta Theta Lambda Xi Pi Sigma Upsilon Phi Psi Omega",
    (name) => math(`\\${name}`),
  ),
  ...pairs("οΑΒΕΖΗΙΚΜΝΟΡΤΧ", "o A B E Z H I K M N O P T X", math),
]);

const ACCENTS: ReadonlyMap<string, string> = new Map(
  pairs(
    "\u0300\u0301\u0302\u0303\u0304\u0306\u0307\u0308\u030a\u030b\u030c\u0323\u0326\u0327\u0328",
    "` ' ^ ~ = u . \" r H v d c c k",
    (name) => `\\${name}`,
  ),
);

/** LaTeX's default typewriter font lacks a few letters and accents that its T1 encoding has. */
function inT1(tex: string): string {
  return `{\\fontencoding{T1}\\selectfont${tex}}`;
}

function codePoints(letter: string): string {
  return [...letter].map((each) => `<U+${each.codePointAt(0)?.toString(16).toUpperCase().padStart(4, "0")}>`).join("");
}

/** A letter with its accents. Gives nothing for one that pdfLaTeX has no glyph for. */
function letterTex(letter: string): string | undefined {
  const [base = "", ...marks] = SIGNS.has(letter) ? letter : letter.normalize("NFD");
  const bare = SIGNS.get(base) ?? (base < "\x7f" ? base : undefined);
  if (bare === undefined || !marks.every((mark) => ACCENTS.has(mark))) return undefined;
  const tex = marks.reduce((inner, mark) => `${ACCENTS.get(mark)}{${inner}}`, bare);
  return marks.some((mark) => "\u0307\u030b\u0328".includes(mark)) ? inT1(tex) : tex;
}

const LETTER = /\P{M}\p{M}*/gu;
/** A longer word may be broken, or it could not fit a line. */
const LONG_WORD = /(?:[^\s\p{M}]\p{M}*){24}(?=[^\s\p{M}])/gu;
const BREAK = "\n";

/** The text with each letter that cannot be set replaced by its code points. */
export function settable(text: string): string {
  return /^[ -~]*$/.test(text)
    ? text
    : text.replace(LETTER, (letter) => (letterTex(letter) ? letter : codePoints(letter)));
}

export function codeTex(text: string, breakable = true): string {
  const broken = breakable ? settable(text).replace(LONG_WORD, `$&${BREAK}`) : settable(text);
  const tex = broken.replace(/\P{M}\p{M}+|[^\w ;:=()+*/!.|[\]]|_/gu, (letter, at: number) => {
    if (letter === BREAK) return "\\allowbreak ";
    // Some fonts join two of these into a dash or a quotation mark.
    if ("-<>,".includes(letter)) return broken[at + 1] === letter ? `${letter}{}` : letter;
    return letterTex(letter) as string;
  });
  return `\\texttt{${tex}}`;
}

/** For math mode. */
export function nameTex({ letter, index }: Name): string {
  return (letter === "σ" ? "\\sigma" : letter) + (index === undefined ? "" : `_{${index}}`);
}

/** In math mode it is one piece. In `text` mode a line can break inside it. */
export function phraseTex(phrase: Phrase, mode: "math" | "text"): string {
  const name = (piece: Name): string => (mode === "math" ? nameTex(piece) : `$${nameTex(piece)}$`);
  return phrase.map((piece) => (typeof piece === "string" ? codeTex(piece, mode === "text") : name(piece))).join("");
}

/** For text mode. */
export function mappingTex({ base, entries }: Mapping): string {
  const bindings = entries.map(([place, value]) => `${codeTex(place)}~$\\mapsto$~${codeTex(value)}`);
  return `$${base ? nameTex(base) : ""}[$${bindings.join(", ") || "\\,"}$]$`;
}

export function ruleTex(text: string): string {
  return `\\textsc{\\scriptsize ${text.replace("×", "$\\times$").replace("…", "\\ldots ")}}`;
}
