// The ASCII spellings of the marks that impdb puts in its own words. The signs of the dialects are not among them.

// biome-ignore format: a table
const SPELLINGS: Readonly<Record<string, string>> = {
  "→": "->", "←": "<-", "↑": "Up", "↓": "Dn", "…": "...", "±": "+/-", "⟨": "<", "⟩": ">", "⇓": "=>", "↦": "|->",
  "└": "`", "├": "|", "│": "|", "┊": ":", "─": "-",
};

/** Whether it is one of the signs that `printable` puts in the place of control characters. */
function picturesControl(character: string): boolean {
  return (character >= "\u2400" && character <= "\u2421") || character === "\ufffd";
}

export function inAscii(text: string): string {
  return Array.from(text, (each) => SPELLINGS[each] ?? (picturesControl(each) ? "?" : each)).join("");
}
