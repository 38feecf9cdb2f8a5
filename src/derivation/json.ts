// A derivation as plain rows, with nothing named and nothing cut short.

import type { JsonVariable } from "../runtime/format.ts";
import { type JsonLine, jsonLine } from "../runtime/output.ts";
import { inferences } from "./big.ts";
import type { Rule, SmallStyle } from "./rules.ts";
import type { DerivationRun, Use } from "./run.ts";
import { configurations } from "./small.ts";
import { phraseText, Speller } from "./spelling.ts";
import { termOf } from "./terms.ts";
import type { Versions } from "./versions.ts";

/** A configuration of a small style. */
export interface JsonConfiguration {
  /** What remains to run; `null` for a final state. */
  readonly command: string | null;
  /** The rules that led here, the axiom first. */
  readonly rules: readonly Rule[];
  readonly variables: readonly JsonVariable[];
  /** The line that the transition added to the output. */
  readonly printed?: JsonLine;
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

export function* configurationRows(
  run: DerivationRun<readonly JsonVariable[]>,
  style: SmallStyle,
): Generator<JsonConfiguration> {
  const { program } = run.code;
  const speller = new Speller(program);
  for (const { term, rules, state, use } of configurations(termOf(program.body), run, style)) {
    yield { command: term ? speller.code(term) : null, rules, variables: state, ...printedBy(use) };
  }
}

/** The run's states are numbers among `versions`. */
export function* inferenceRows(run: DerivationRun<number>, versions: Versions): Generator<JsonInference> {
  const { program } = run.code;
  const speller = new Speller(program);
  for (const { id, premises, term, use, ...states } of inferences(termOf(program.body), run)) {
    const { rule, side } = use;
    const test = side && { test: { condition: phraseText(speller.phrase(side.condition)), value: side.value } };
    const [before, variables] = [versions.variablesAt(states.before), versions.variablesAt(states.after)];
    yield { id, premises, command: speller.code(term), rules: [rule], before, variables, ...test, ...printedBy(use) };
  }
}

function printedBy(use: Use | undefined): Pick<JsonRow, "printed"> {
  return use?.printed === undefined ? {} : { printed: jsonLine(use.printed) };
}
