// Words a fix for a menu.

import type { Fix } from "../source/diagnostic.ts";
import { type Source, textAt } from "../source/source.ts";
import { oneLine } from "../source/text.ts";

export function titleOfFix(source: Source, { span, text, title }: Fix): string {
  if (title) return title.charAt(0).toUpperCase() + title.slice(1);
  const [old, mended] = [quoted(textAt(source, span)), quoted(text)];
  if (span.start === span.end) return `Insert ${mended}`;
  return text === "" ? `Remove ${old}` : `Replace ${old} with ${mended}`;
}

function quoted(text: string): string {
  if (text.trim() !== "") return `\`${oneLine(text.trim(), 40)}\``;
  return text.includes("\n") ? "a line break" : "a space";
}
