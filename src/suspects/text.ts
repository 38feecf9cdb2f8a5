// Makes a change in the program's own text. Dialects and styles differ in their brackets and semicolons, so each way to
// write the change is parsed in turn, and the first that gives the changed tree is taken.

import type { Fix } from "../source/diagnostic.ts";
import { replacing } from "../source/fixes.ts";
import { lineOf, lineSpan, positionAt, type Source, type Span, textAt } from "../source/source.ts";
import type { Dialect } from "../syntax/dialect.ts";
import type { Program } from "../syntax/program.ts";
import type { Block, Command, Loop, NodeOf } from "../syntax/tree.ts";
import { type Layout, spelt } from "../syntax/vocabulary.ts";
import { type AnyNode, blocksOf, testsFirst } from "../syntax/walk.ts";
import type { Change, Phrase } from "./change.ts";
import { negation } from "./pieces.ts";
import type { Place } from "./places.ts";

/** Fixes that do not overlap, and that together make one change. */
export type Patch = readonly Fix[];

export function applyPatch({ text }: Source, patch: Patch): string {
  return patch
    .toSorted((a, b) => b.span.start - a.span.start || b.span.end - a.span.end)
    .reduce((changed, fix) => changed.slice(0, fix.span.start) + fix.text + changed.slice(fix.span.end), text);
}

/** The ways to write a change, the plainest first. */
export function patchesFor(program: Program, change: Change): Patch[] {
  switch (change.kind) {
    case "expression":
      return replacements(program, change);
    case "form":
      return "text" in change ? rewritings(program, change.old, change.text) : reforms(program, change);
    case "extra":
      return removals(program, change.old);
    case "missing":
      return wordings(program, change.text).flatMap((text) => insertions(program, change.to, change.commands, text));
    case "misplaced": {
      const { old, to } = change;
      const text = textAt(program.source, old.span).replaceAll(`\n${indentAt(program.source, old.span.start)}`, "\n");
      return insertions(program, to, [old], text).flatMap((put) =>
        removals(program, old).map((cut) => [...put, ...cut]),
      );
    }
  }
}

/** The phrase as it stands, and with parentheses around its operands. */
function wordings({ source }: Program, phrase: Phrase): string[] {
  const plain = ({ span }: AnyNode): string => textAt(source, span);
  return [...new Set([phrase(plain), phrase((node) => ("left" in node ? `(${plain(node)})` : plain(node)))])];
}

function replacements(program: Program, { old, by, span, text }: Extract<Change, { kind: "expression" }>): Patch[] {
  const { source } = program;
  const texts = wordings(program, text).flatMap((each) => [each, `(${each})`]);
  const patches = texts.map((each) => [replacing(source, span, each)]);
  if (!("form" in old) || !("value" in by) || by.value?.kind !== "arithmetic") return patches;
  // The operator of `x += e` or `i++` is part of the command's sign.
  const { operator } = by.value;
  const resigned = textAt(source, old.span).replace(/[-+*](?==)|\+\+|--/, (sign) => operator.repeat(sign.length));
  return [[{ span: old.span, text: resigned }], ...patches];
}

function rewritings(program: Program, { span }: Command, phrase: Phrase): Patch[] {
  const ends = program.dialect.layout.semicolon === "every" ? [";", ""] : ["", ";"];
  return wordings(program, phrase).flatMap((text) => ends.map((end) => [{ span, text: text + end }]));
}

function withoutElse(layout: Layout): string {
  return layout.if.replace(/ else.*SECOND( \})?/i, "");
}

/** An `if` with no `else`, on one line. */
export function conditional({ layout }: Dialect, condition: string, command: string): string {
  const body = command.replace(/\s*;+$/, "") + (layout.semicolon === "between" ? "" : ";");
  return withoutElse(layout).replace(/COND|FIRST/g, (hole) => (hole === "COND" ? condition : body));
}

/** Writes the parts before and after the body anew, by the dialect's layout. */
function reforms(program: Program, { old, by }: Record<"old" | "by", Loop | NodeOf<"if">>): Patch[] {
  const { source, dialect } = program;
  const { layout } = dialect;
  const [body = []] = blocksOf(old);
  const [first, last] = [body[0], body.at(-1)];
  if (!first || !last) return [];
  const opener = /^\s*(then\b|do\b)?\s*(\{|\(|begin\b)?/i;
  const start = old.kind === "loop" && !testsFirst(old) ? endOf(source, old.span.start, /^\w+/) : old.test.span.end;
  const head = { start: old.span.start, end: Math.min(first.span.start, endOf(source, start, opener, true)) };
  const tail = { start: Math.min(old.span.end, endOf(source, last.span.end, /^[\s;]*/)), end: old.span.end };
  const { condition } = old.test;
  const phrase: Phrase = by.test === old.test ? (quote) => quote(condition) : negation(dialect, condition).text;
  const [open, close] = layout.group?.map((bracket) => bracket.trim()) ?? [];
  const forms =
    by.kind === "loop" && by.keyword === "repeat"
      ? ["repeat FIRST until COND", "repeat { FIRST } until (COND)"]
      : [by.kind === "if" ? withoutElse(layout) : layout.while];
  const grouped = layout.bareBodies ? forms.map((form) => form.replace("FIRST", `${open} FIRST ${close}`)) : [];
  return [...forms, ...grouped].flatMap((form) =>
    wordings(program, phrase).map((text) => {
      const [before = "", after = ""] = form.split("FIRST").map((part) => part.replace("COND", () => text).trim());
      return [replacing(source, head, before), replacing(source, tail, after)];
    }),
  );
}

/** Where a pattern that matches at `offset` ends. */
function endOf({ text }: Source, offset: number, pattern: RegExp, trimmed = false): number {
  const found = pattern.exec(text.slice(offset))?.[0] ?? "";
  return offset + (trimmed ? found.trimEnd() : found).length;
}

/** A command's span with the `;` that follows it. */
function withSemicolon(source: Source, { span }: Command): Span {
  return { start: span.start, end: endOf(source, span.end, /^[ \t]*;+/) };
}

function indentAt(source: Source, offset: number): string {
  const { start } = lineSpan(source, positionAt(source, offset).line);
  return source.text.slice(start, endOf(source, start, /^[ \t]*/));
}

function startsLine(source: Source, { span }: Command): boolean {
  return positionAt(source, span.start).column === indentAt(source, span.start).length + 1;
}

function removals({ source, dialect }: Program, command: Command): Patch[] {
  const { start, end } = withSemicolon(source, command);
  const [lineEnd, margin] = [endOf(source, end, /^[ \t]*\n/), indentAt(source, start).length];
  const isAlone = startsLine(source, command) && lineEnd > end;
  const span = isAlone ? { start: start - margin, end: lineEnd } : { start, end: endOf(source, end, /^[ \t]*/) };
  const semicolon = /;*$/.exec(textAt(source, command.span))?.[0];
  return [[{ span, text: "" }], [{ span: command.span, text: spelt(dialect, "skip") + semicolon }]];
}

function insertions(
  program: Program,
  { block, before, after, owner }: Place,
  commands: Block,
  written: string,
): Patch[] {
  const { source, dialect } = program;
  const { group, bareBodies, semicolon } = dialect.layout;
  const neighbour = after ?? before ?? (owner?.kind === "if" ? owner.consequent.at(-1) : undefined);
  if (!neighbour) return [];
  const at = (offset: number, text: string): Fix => ({ span: { start: offset, end: offset }, text });
  const gap = startsLine(source, neighbour) ? `\n${indentAt(source, neighbour.span.start)}` : " ";
  const bare = written.replace(/\s*;+$/, "").replaceAll("\n", `\n${indentAt(source, neighbour.span.start)}`);
  const sign = spelt(dialect, ";");
  const { end } = withSemicolon(source, neighbour);
  const isEnded = source.text[end - 1] === ";";
  const needsSign = semicolon === "simple" ? commands.flatMap(blocksOf).length === 0 : isEnded;
  const signs = needsSign ? [sign, ""] : ["", sign];
  // A comment at the end of a line stays with the command that it is about.
  const comment = dialect.lexicon.comments.find(({ open, close }) => {
    return !close && source.text.startsWith(open, endOf(source, end, /^[ \t]*/));
  });
  const behind = comment ? lineSpan(source, lineOf(source, { start: end, end })).end : end;
  if (block.length === 0) {
    const outer = gap === " " ? gap : `\n${indentAt(source, (owner as NodeOf<"if">).span.start)}`;
    const word = /FIRST (.*) SECOND/.exec(dialect.layout.if)?.[1];
    const words = [word, ...(bareBodies && group ? [`${group[1].trim()} ${word} ${group[0].trim()}`] : [])];
    return words.flatMap((word) => signs.map((own) => [at(behind, `${outer}${word}${gap}${bare}${own}`)]));
  }
  const patches = signs.flatMap((own): Patch[] => {
    if (after) return [[at(after.span.start, `${bare}${own}${gap}`)]];
    const put = at(behind, `${gap}${bare}${own}`);
    return isEnded ? [[put]] : [[put], [at(behind, `${sign}${put.text}`)]];
  });
  if (!group || !owner || (before && after)) return patches;
  const both = after ? [bare, textAt(source, after.span)] : [textAt(source, neighbour.span), bare];
  return [...patches, [{ span: neighbour.span, text: `${group[0]}${both.join(`${sign} `)}${group[1]}` }]];
}

const UNSEEN = new Set([
  "span",
  "accepts",
  "unsetIsZero",
  "mode",
  "form",
  "wraps",
  "unbounded",
  "endless",
  "whenEmpty",
  "nameSpan",
  "header",
  "scope",
  "offset",
  "locals",
  "remembers",
]);

/** What two trees that mean the same have in common, though one was parsed and the other made by a change. */
export function shapeOf(value: unknown): string {
  if (typeof value !== "object" || value === null) return `${value}`;
  if (Array.isArray(value)) return `[${value.filter((each) => each.kind !== "skip").map(shapeOf)}]`;
  const node = value as AnyNode;
  if (node.kind === "group") return shapeOf(node.operand);
  if (node.kind === "equal") return shapeOf({ ...node, kind: "compare" });
  if (node.kind === "negate" && node.operand.kind === "integer") return `${-node.operand.value}`;
  if (node.kind === "integer") return `${node.value}`;
  const fields = Object.entries(node).filter(([name, field]) => !UNSEEN.has(name) && field !== undefined);
  return `{${fields.map(([name, field]) => `${name}:${shapeOf(field)}`).sort()}}`;
}
