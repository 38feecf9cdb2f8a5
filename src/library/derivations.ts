// The library's derivations.

import {
  type DerivationRequest,
  type Derived,
  derive as deriveLines,
  deriveRows,
  FORMATS,
  type DeriveOptions as Form,
} from "../derivation/derive.ts";
import type { JsonRow } from "../derivation/json.ts";
import { STYLES } from "../derivation/rules.ts";
import type { InputOptions, Inputs } from "../inputs/given.ts";
import { complete } from "../runtime/task.ts";
import { listed } from "../source/text.ts";
import { type Program, prepared, wholeNumber } from "./programs.ts";
import { type Result, resultOf } from "./runs.ts";

export type DeriveOptions = Form & InputOptions;

export interface DerivationResult extends Result {
  /** Why the derivation is missing or stops short: an error, or `maxSteps`. */
  readonly trouble: string | null;
}

/** Yields the rows of a run's derivation as they are found: configurations, or for `big` a tree's nodes. */
export function* derive(
  program: Program,
  options: Pick<DeriveOptions, "style" | "maxSteps" | "set" | "read"> = {},
): Generator<JsonRow, DerivationResult, void> {
  const { tree, inputs } = prepared(program, options);
  const found: JsonRow[] = [];
  for (const task = deriveRows(tree, checked(options, inputs), (row) => found.push(row)); ; ) {
    const { done, value } = task.next();
    yield* found.splice(0);
    if (done) return outcomeOf(value);
  }
}

/** A run's derivation as `impdb derive` prints it. */
export function formatDerivation(
  program: Program,
  options: DeriveOptions = {},
): DerivationResult & { readonly text: string } {
  const { tree, inputs } = prepared(program, options);
  let text = "";
  const derived = complete(deriveLines(tree, checked(options, inputs), (line) => (text += `${line}\n`)));
  return { text, ...outcomeOf(derived) };
}

function outcomeOf({ code, cursor: { state, error }, trouble }: Derived): DerivationResult {
  return { ...resultOf({ code, state }, error), trouble: trouble ?? null };
}

function checked(options: DeriveOptions, inputs: Inputs): DerivationRequest {
  const { style = "big", format = "text", maxSteps = 0, width = 0 } = options;
  if (!STYLES.includes(style)) throw new RangeError(`a style is ${listed(STYLES, "or")}, not ${style}`);
  if (!FORMATS.includes(format)) throw new RangeError(`a format is ${listed(FORMATS, "or")}, not ${format}`);
  wholeNumber(maxSteps, "maxSteps");
  wholeNumber(width, "a width");
  return { ...options, inputs };
}
