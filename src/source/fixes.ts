// Makes the changes that hints offer, and applies them.

import type { Fix, Wording } from "./diagnostic.ts";
import type { Source, Span } from "./source.ts";
import { nearest } from "./suggest.ts";

const LETTER = /[\p{L}\d_]/u;

/** Puts `text` in place of `span`, with a space where two words would run together, as in `a&&b` with `and`. */
export function replacing(source: Source, { start, end }: Span, text: string): Fix {
  const gap = (left: string, right: string): string => (LETTER.test(left) && LETTER.test(right) ? " " : "");
  const [before, after] = [source.text.charAt(start - 1), source.text.charAt(end)];
  return { span: { start, end }, text: gap(before, text.charAt(0)) + text + gap(text.slice(-1), after) };
}

export function inserting(source: Source, offset: number, text: string): Fix {
  return replacing(source, { start: offset, end: offset }, text);
}

export function removing({ start, end }: Span): Fix {
  return { span: { start, end }, text: "" };
}

/** What to do about a diagnostic. */
export type Remedy = Pick<Wording, "hint" | "fixes">;

/** For a misspelt word at `span`. */
export function suggesting({ start, end }: Span, meant: string): Remedy & { readonly hint: string } {
  return { hint: `did you mean \`${meant}\`?`, fixes: [{ span: { start, end }, text: meant }] };
}

/** Suggests the candidate that is nearest to the name, if one is near. */
export function suggestingNearest(
  { span, name }: { readonly span: Span; readonly name: string },
  candidates: Iterable<string>,
): ReturnType<typeof suggesting> | undefined {
  const meant = nearest(name, candidates);
  return meant === undefined ? undefined : suggesting(span, meant);
}

export function applyFix({ text }: Source, fix: Fix): string {
  return text.slice(0, fix.span.start) + fix.text + text.slice(fix.span.end);
}
