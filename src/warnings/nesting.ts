// Warns of an `else` or an end word that belongs to another command than it seems to.

import { lineOf } from "../source/source.ts";
import { codeAt } from "../syntax/highlight.ts";
import type { Program } from "../syntax/program.ts";
import type { Command, NodeOf } from "../syntax/tree.ts";
import { spelt } from "../syntax/vocabulary.ts";
import { layoutAt, openBody } from "./indentation.ts";
import type { Checked, Warning } from "./rule.ts";

/** The end words that are named for the other kind of command. */
const WRONG_ENDS = { if: /(?<![a-z])(od|done|endwhile)$/i, loop: /(?<![a-z])(fi|endif)$/i };

export function* nestingWarnings({ program, nodes }: Checked): Iterable<Warning> {
  const told = new Set<Command>();
  for (const node of nodes) {
    if (node.kind !== "if" && node.kind !== "loop") continue;
    if (!openBody(node)) yield* wrongEnd(program, node);
    if (node.kind !== "if" || node.alternative.length > 0) continue;
    for (let inner = openBody(node); inner; inner = openBody(inner)) {
      const finding = inner.kind === "if" && !told.has(inner) && danglingElse(program, node, inner);
      if (!finding) continue;
      told.add(inner);
      yield finding;
    }
  }
}

function* wrongEnd({ source, dialect }: Program, { kind, span }: NodeOf<"if" | "loop">): Iterable<Warning> {
  const word = WRONG_ENDS[kind].exec(source.text.slice(Math.max(span.start, span.end - 9), span.end))?.[0];
  if (!word || !dialect.lexicon.reserved.has(word)) return;
  const [own, other] = kind === "if" ? ["if", "while"] : ["while", "if"];
  yield {
    kind: "nesting",
    span: { start: span.end - word.length, end: span.end },
    message: `this \`${word}\` closes the \`${spelt(dialect, own)}\` on line ${lineOf(source, span)}, not ${kind === "if" ? "a" : "an"} \`${spelt(dialect, other)}\``,
    hint: "any end word closes the nearest open body, so one may be missing or out of order",
  };
}

function danglingElse(program: Program, outer: Command, inner: NodeOf<"if">): Warning | undefined {
  const { source, dialect } = program;
  const [next] = inner.alternative;
  if (!next) return undefined;
  const after = (inner.consequent.at(-1) ?? inner.test).span.end;
  const start = after + codeAt(program, { start: after, end: next.span.start }).search(/else/i);
  const [own, seeming] = [layoutAt(source, start), layoutAt(source, outer.span.start)];
  const linedUp = own.column === own.indent && [seeming.column, seeming.indent].includes(own.column);
  if (!linedUp || own.column >= layoutAt(source, inner.span.start).column) return undefined;
  const [keyword, otherwise] = [spelt(dialect, "if"), spelt(dialect, "else")];
  const [line, outerLine] = [lineOf(source, inner.span), lineOf(source, outer.span)];
  const owner = line === outerLine ? "the inner one" : `the one on line ${line}`;
  return {
    kind: "nesting",
    span: { start, end: start + "else".length },
    message: `this \`${otherwise}\` is lined up with the \`${keyword}\` on line ${outerLine}, but belongs to ${owner}`,
    hint: `it goes to the nearest \`${keyword}\`; to give it to the outer one, put the inner one in \`{ }\` or \`( )\``,
  };
}
