// Configurations, judgements, rules and definitions as lines of plain text.

import { spell } from "../runtime/format.ts";
import { spellLine } from "../runtime/output.ts";
import type { Inference } from "./big.ts";
import type { Definition, Naming } from "./names.ts";
import type { Rule } from "./rules.ts";
import type { Use } from "./run.ts";
import type { Configuration } from "./small.ts";
import { nameText, phraseText } from "./spelling.ts";
import { mappingText, type ShownState } from "./states.ts";

/** A line of a legend. */
export interface Entry {
  readonly name: string;
  readonly meaning: string;
}

export function commandEntry({ name, meaning }: Definition): Entry {
  return { name: nameText(name), meaning: phraseText(meaning) };
}

export function stateEntry(state: ShownState): Entry {
  return { name: nameText(state.name), meaning: mappingText(state) };
}

export function entryText({ name, meaning }: Entry): string {
  return `${name} = ${meaning}`;
}

function stateText(state: ShownState, named: boolean): string {
  return named ? nameText(state.name) : mappingText(state);
}

export function configurationText(
  { speller }: Naming,
  { term, state }: Configuration<ShownState>,
  named: boolean,
): string {
  return term ? `⟨${phraseText(speller.phrase(term, "next"))}, ${stateText(state, named)}⟩` : stateText(state, named);
}

export function judgementText(naming: Naming, node: Inference<ShownState>, named: boolean): string {
  const [exit, after] = [exitText(naming, node), stateText(node.after, named)];
  const start = `⟨${phraseText(naming.speller.phrase(node.term))}, ${stateText(node.before, named)}⟩`;
  return `${start} ⇓ ${exit ? `⟨${exit}, ${after}⟩` : after}`;
}

/** What stands beside the last state: `5` after a call in an expression, and `return 5` after a command that returns. */
export function exitText({ program }: Naming, { exit }: Inference<unknown>): string {
  const value = exit?.value === undefined ? "" : spell(exit.value, program.dialect);
  return exit?.kind === "return" ? `return ${value}`.trimEnd() : value;
}

/** As in `assign, seq-done, seq-step ×2`. Only the last rule can come more than once. */
export function rulesText(rules: readonly Rule[], use: Use | undefined): string {
  const distinct: string[] = [...new Set(rules)];
  const times = rules.length - distinct.length + 1;
  const { printed } = use ?? {};
  // The text of `print "hi"` is not repeated beside the rule, where it would not be escaped for LaTeX.
  if (printed !== undefined && typeof printed !== "string") distinct[0] += ` (${spellLine(printed)})`;
  return distinct.join(", ") + (times > 1 ? ` ×${times}` : "");
}

/** A node's rule, and its side condition. */
export function reasonText({ speller, program }: Naming, { use, before }: Inference<ShownState>): string {
  const { rule, side } = use;
  if (!side) return rulesText([rule], use);
  const condition = phraseText(speller.phrase(side.condition));
  return `${rule}: ⟦${condition}⟧${nameText(before.name)} = ${spell(side.value, program.dialect)}`;
}
