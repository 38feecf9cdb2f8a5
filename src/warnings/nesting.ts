// Warns of an end word that closes another command than it is named for.

import { lineOf } from "../source/source.ts";
import type { Program } from "../syntax/program.ts";
import type { NodeOf } from "../syntax/tree.ts";
import { spelt } from "../syntax/vocabulary.ts";
import { openBody } from "../syntax/walk.ts";
import type { Checked, Warning } from "./rule.ts";

/** The end words that are named for the other kind of command. */
const WRONG_ENDS = { if: /(?<![a-z])(od|done|endwhile)$/i, loop: /(?<![a-z])(fi|endif)$/i };

export function* nestingWarnings({ program, nodes }: Checked): Iterable<Warning> {
  for (const node of nodes) {
    if ((node.kind === "if" || node.kind === "loop") && !openBody(node)) yield* wrongEnd(program, node);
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
