// The variables that a trace table shows, and their values as text.

import { type Inputs, NO_INPUTS } from "../inputs/given.ts";
import type { Code } from "../runtime/code.ts";
import { spell } from "../runtime/format.ts";
import { lookUp, type Memory, type Value } from "../runtime/memory.ts";
import { Refusal } from "../source/diagnostic.ts";
import { didYouMean } from "../source/suggest.ts";
import { listed, oneLine } from "../source/text.ts";
import { targetOf, typesCreated, variablesIn } from "../syntax/walk.ts";

/** A collection longer than this is not repeated whole for each change of one cell. */
export const WHOLE_CELLS = 20;
/** A message lists at most this many names or lines. */
const MAX_LISTED = 12;

/** The columns: the names asked for, or all that the program is given or creates, in source order. */
export function traceColumns(
  code: Code,
  asked: readonly string[] | undefined,
  { given }: Inputs = NO_INPUTS,
): readonly string[] {
  const { instructions, program } = code;
  const set = new Set([
    ...given.keys(),
    ...instructions.flatMap(({ node }) => (typesCreated(node).length > 0 && targetOf(node)?.name) || []),
  ]);
  if (!asked) return [...set];
  const all = new Set([...set, ...variablesIn(program.body).map(({ name }) => name)]);
  const unknown = asked.find((name) => !all.has(name));
  if (unknown === undefined) return [...new Set(asked)];
  const hint = didYouMean(unknown, all) ?? (all.size > 0 ? `it has ${some([...all])}` : undefined);
  throw new Refusal(`the program has no variable named \`${oneLine(unknown, 40)}\`${hint ? `; ${hint}` : ""}`);
}

export function some(items: readonly string[]): string {
  return listed(items.length > MAX_LISTED ? [...items.slice(0, MAX_LISTED), "more"] : items, "and");
}

/** Gives the value of each column in a memory. A name that nothing sets has the 0 that it reads, in a dialect where it does. */
export function columnValues(code: Code, names: readonly string[]): (memory: Memory) => (Value | undefined)[] {
  const set = new Set(traceColumns(code, undefined));
  const uses = names.every((name) => set.has(name)) ? [] : variablesIn(code.program.body);
  const zeros = new Set(uses.filter(({ name, unsetIsZero }) => unsetIsZero && !set.has(name)).map(({ name }) => name));
  return (memory) => names.map((name) => lookUp(memory, name) ?? (zeros.has(name) ? 0 : undefined));
}

export type Show = (value: Value | undefined) => string;

/** A table that is data, as CSV is, keeps a long integer whole. */
export function shower({ program }: Code, isData: boolean): Show {
  return (value) => {
    if (value === undefined) return "";
    return isData && typeof value === "bigint" ? `${value}` : spell(value, program.dialect, WHOLE_CELLS);
  };
}
