// A derivation as plain rows, with nothing named and nothing cut short.

import type { JsonVariable } from "../../runtime/format.ts";
import { type JsonInt, jsonInt } from "../../values/integer.ts";
import { inferences } from "./big.ts";
import type { Rule, Style } from "./rules.ts";
import type { Run, Use } from "./run.ts";
import { configurations } from "./small.ts";
import { phraseText, Speller } from "./spelling.ts";
import { termOf } from "./terms.ts";

/** A configuration of a small style. */
export interface JsonConfiguration {
  /** What remains to run; `null` for a final state. */
  readonly command: string | null;
  /** The rules that led here, the axiom first. */
  readonly rules: readonly Rule[];
  readonly variables: readonly JsonVariable[];
  /** The line that the transition added to the output. */
  readonly printed?: JsonInt;
}

/** A node of a proof tree: `command` leads from `before` to `variables`, by the one rule in `rules`. */
export interface JsonInference extends JsonConfiguration {
  readonly id: number;
  readonly premises: readonly number[];
  readonly command: string;
  readonly before: readonly JsonVariable[];
  /** The side condition of an `if` or a `while`. */
  readonly test?: { readonly condition: string; readonly value: boolean };
}

export type JsonRow = JsonConfiguration | JsonInference;

export function* jsonRows(run: Run<readonly JsonVariable[]>, style: Style): Generator<JsonRow> {
  const { program } = run.code;
  const [whole, speller] = [termOf(program.body), new Speller(program)];
  if (style !== "big") {
    for (const { term, rules, state, use } of configurations(whole, run, style)) {
      yield { command: term ? speller.code(term) : null, rules, variables: state, ...printedBy(use) };
    }
    return;
  }
  for (const { id, premises, term, before, after, use } of inferences(whole, run)) {
    const { rule, side } = use;
    const test = side && { test: { condition: phraseText(speller.phrase(side.condition)), value: side.value } };
    const command = speller.code(term);
    yield { id, premises, command, rules: [rule], before, variables: after, ...test, ...printedBy(use) };
  }
}

function printedBy(use: Use | undefined): Pick<JsonRow, "printed"> {
  return use?.printed === undefined ? {} : { printed: jsonInt(use.printed) };
}
