// A derivation as plain rows, with nothing named and nothing cut short.

import { type JsonValue, type JsonVariable, jsonValue, jsonVariable } from "../runtime/format.ts";
import { type JsonLine, jsonLine } from "../runtime/output.ts";
import { inferences } from "./big.ts";
import type { Rule, SmallStyle } from "./rules.ts";
import type { Capture, DerivationRun, Use } from "./run.ts";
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
  /** In a program with procedures or blocks: the local variables in scope, the outermost first. */
  readonly localsBefore?: readonly JsonVariable[];
  readonly locals?: readonly JsonVariable[];
  /** What a call gives, or what the `return` that ends the command does. It is `null` for no value. */
  readonly returned?: JsonValue | null;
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

/** A state, by the number of its version. */
interface KeptState {
  readonly version: number;
  readonly locals: readonly JsonVariable[] | undefined;
}

export function keeper(versions: Versions): Capture<KeptState> {
  return (memory, change, locals) => ({ version: versions.capture(memory, change), locals: locals?.map(jsonVariable) });
}

export function* inferenceRows(run: DerivationRun<KeptState>, versions: Versions): Generator<JsonInference> {
  const { program } = run.code;
  const speller = new Speller(program);
  for (const { id, premises, term, use, exit, ...states } of inferences(termOf(program.body), run)) {
    const { rule, side } = use;
    const test = side && { test: { condition: phraseText(speller.phrase(side.condition)), value: side.value } };
    const [before, variables] = [
      versions.variablesAt(states.before.version),
      versions.variablesAt(states.after.version),
    ];
    const locals = states.after.locals && { localsBefore: states.before.locals, locals: states.after.locals };
    const returned = exit && { returned: exit.value === undefined ? null : jsonValue(exit.value) };
    const command = speller.code(term);
    yield {
      id,
      premises,
      command,
      rules: [rule],
      before,
      variables,
      ...locals,
      ...test,
      ...returned,
      ...printedBy(use),
    };
  }
}

function printedBy(use: Use | undefined): Pick<JsonRow, "printed"> {
  return use?.printed === undefined ? {} : { printed: jsonLine(use.printed) };
}
