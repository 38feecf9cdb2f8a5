// Code, names and states as TeX that needs no package, and in which the user's text stays text.

import type { Name, Phrase } from "./spelling.ts";
import type { Mapping } from "./states.ts";

const math = (tex: string): string => `\\ensuremath{${tex}}`;

/** Pairs each sign with the word at its place in `names`. */
function pairs(signs: string, names: string, tex: (name: string) => string): [string, string][] {
  const each = names.split(" ");
  return [...signs].map((sign, at) => [sign, tex(each[at] as string)]);
}

/** LaTeX reads UTF-8, but stops at Greek letters and at signs such as `≤` unless a package defines them. */
const SIGNS: ReadonlyMap<string, string> = new Map([
  ...[..."_\\^~{}"].map((sign) => [sign, `{\\char\`\\${sign}}`] as const),
  ...[..."#$%&"].map((sign) => [sign, `\\${sign}`] as const),
  ["'", "\\textquotesingle{}"],
  ["…", math("\\ldots")],
  ["−", math("-")],
  ...pairs("¬∧∨≤≥≠×", "neg wedge vee leq geq neq times", (name) => math(`\\${name}`)),
  ...pairs(
    "αβγδεζηθικλμµνξπρςστυφχψωΓΔΘΛΞΠΣΥΦΨΩ",
    "alpha beta gamma delta varepsilon zeta eta theta iota kappa lambda mu mu nu xi pi rho varsigma sigma tau upsilon " +
      "varphi chi psi omega Gamma Delta Theta Lambda Xi Pi Sigma Upsilon Phi Psi Omega",
    (name) => math(`\\${name}`),
  ),
  ...pairs("οΑΒΕΖΗΙΚΜΝΟΡΤΧ", "o A B E Z H I K M N O P T X", math),
]);

/** The letters that LaTeX's default typewriter font can set, and those that it can in its T1 encoding. */
const PLAIN = /^(?![ÐÞðþ÷])[ -~À-ÿ]$/;
const IN_T1 = /^(?![ĦħĸĿŀŉŦŧſ])[ÐÞðþĀ-ſȘ-ț]$/;

function codePoints(letter: string): string {
  return [...letter].map((each) => `<U+${each.codePointAt(0)?.toString(16).toUpperCase().padStart(4, "0")}>`).join("");
}

/** Gives nothing for a letter that pdfLaTeX has no glyph for. */
function letterTex(written: string): string | undefined {
  const letter = written.normalize();
  if (IN_T1.test(letter)) return `{\\fontencoding{T1}\\selectfont ${letter}}`;
  return SIGNS.get(letter) ?? PLAIN.exec(letter)?.[0];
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

/** A name such as `σ₃`, for math mode. */
export function nameTex({ letter, index }: Name): string {
  return (letter === "σ" ? "\\sigma" : letter) + (index === undefined ? "" : `_{${index}}`);
}

/** In `math` mode the phrase is one piece. In `text` mode a line can break inside it. */
export function phraseTex(phrase: Phrase, mode: "math" | "text"): string {
  const name = (piece: Name): string => (mode === "math" ? nameTex(piece) : `$${nameTex(piece)}$`);
  return phrase.map((piece) => (typeof piece === "string" ? codeTex(piece, mode === "text") : name(piece))).join("");
}

/** A state such as `σ₃[x ↦ 1]`, for text mode. */
export function mappingTex({ base, entries }: Mapping): string {
  const bindings = entries.map(([place, value]) => `${codeTex(place)}~$\\mapsto$~${codeTex(value)}`);
  return `$${base ? nameTex(base) : ""}[$${bindings.join(", ") || "\\,"}$]$`;
}

export function ruleTex(text: string): string {
  return `\\textsc{\\scriptsize ${text.replace("×", "$\\times$").replace("…", "\\ldots ")}}`;
}
