// The variables that a trace table shows, and their values as text.

import { type Inputs, NO_INPUTS } from "../inputs/given.ts";
import type { Code, FlatLoop } from "../runtime/code.ts";
import { spell } from "../runtime/format.ts";
import { type Address, type Memory, type Value, valueIn } from "../runtime/memory.ts";
import { Refusal } from "../source/diagnostic.ts";
import { lineOf } from "../source/source.ts";
import { didYouMean } from "../source/suggest.ts";
import { listed, oneLine } from "../source/text.ts";
import type { Local } from "../syntax/tree.ts";
import { lentBy, targetOf, typesCreated, variablesIn } from "../syntax/walk.ts";
import { callsOf, holderOf } from "../timeline/writers.ts";

/** A collection longer than this is not repeated whole for each change of one cell. */
export const WHOLE_CELLS = 20;
/** A message lists at most this many names or lines. */
const MAX_LISTED = 12;

const LABELS = new WeakMap<Code, ReadonlyMap<Local, string>>();

/**
 * The column of each local: `fib.n` for a procedure's, and `x@4` for one that is declared on line 4 and shares its name.
 */
function labelsOf(code: Code): ReadonlyMap<Local, string> {
  const known = LABELS.get(code);
  if (known) return known;
  const { locals = [], source } = code.program;
  const [labels, taken] = [new Map<Local, string>(), new Set(locals.length > 0 ? ownNames(code) : [])];
  for (const local of locals.toSorted((a, b) => a.span.start - b.span.start)) {
    const owner = code.procedures[local.owner ?? -1]?.node.name;
    const name = owner ? `${owner}.${local.name}` : local.name;
    let label = taken.has(name) ? `${name}@${lineOf(source, local.span)}` : name;
    while (taken.has(label)) label += "'";
    taken.add(label);
    labels.set(local, label);
  }
  LABELS.set(code, labels);
  return labels;
}

function ownNames({ program }: Code): string[] {
  return variablesIn(program.body).flatMap(({ name, local }) => (local ? [] : name));
}

/** The column of the variable that lies at an address. */
export function columnAt(code: Code, { frame }: Memory, address: Address): string | undefined {
  const holder = holderOf(code, frame, address);
  return holder ? labelsOf(code).get(holder.local) : code.slots.nameOf(address);
}

/**
 * The columns: the names asked for, or all that the program is given or creates, in source order, and then its locals.
 * A table of passes has the locals that exist at the loop's test. One of steps has no `var` parameter, since a write to
 * that is one to the caller's variable.
 */
export function traceColumns(
  code: Code,
  asked: readonly string[] | undefined,
  { given }: Inputs = NO_INPUTS,
  loop?: FlatLoop,
): readonly string[] {
  const created = code.instructions.flatMap((instruction) => {
    const target = typesCreated(instruction.node).length > 0 ? targetOf(instruction.node) : undefined;
    return [target ?? [], callsOf(instruction).flatMap(lentBy)]
      .flat()
      .flatMap(({ name, local }) => (local ? [] : name));
  });
  const locals = [...labelsOf(code)].flatMap(([local, label]) =>
    (loop ? existsAt(local, loop) : local.origin !== "var") ? label : [],
  );
  const set = new Set([...given.keys(), ...created, ...locals]);
  if (!asked) return [...set];
  const all = new Set([...set, ...ownNames(code)]);
  const unknown = asked.find((name) => !all.has(name));
  if (unknown === undefined) return [...new Set(asked)];
  const hint = didYouMean(unknown, all) ?? (all.size > 0 ? `it has ${some([...all])}` : undefined);
  throw new Refusal(`the program has no variable named \`${oneLine(unknown, 40)}\`${hint ? `; ${hint}` : ""}`);
}

function existsAt({ scope }: Local, { node: { test } }: FlatLoop): boolean {
  return scope.start <= test.span.start && test.span.end <= scope.end;
}

export function some(items: readonly string[]): string {
  return listed(items.length > MAX_LISTED ? [...items.slice(0, MAX_LISTED), "more"] : items, "and");
}

/** Gives the value of each column in a memory. A name that nothing sets has the 0 that it reads, in a dialect where it does. */
export function columnValues(code: Code, names: readonly string[]): (memory: Memory) => (Value | undefined)[] {
  const set = new Set(traceColumns(code, undefined));
  const uses = names.every((name) => set.has(name)) ? [] : variablesIn(code.program.body).filter(({ local }) => !local);
  const zeros = new Set(uses.filter(({ name, unsetIsZero }) => unsetIsZero && !set.has(name)).map(({ name }) => name));
  const locals = new Map([...labelsOf(code)].map(([local, label]) => [label, local]));
  return (memory) =>
    names.map((name) => valueIn(memory, { name, local: locals.get(name) }) ?? (zeros.has(name) ? 0 : undefined));
}

export type Show = (value: Value | undefined) => string;

/** A table that is data, as CSV is, keeps a long integer whole. */
export function shower({ program }: Code, isData: boolean): Show {
  return (value) => {
    if (value === undefined) return "";
    return isData && typeof value === "bigint" ? `${value}` : spell(value, program.dialect, WHOLE_CELLS);
  };
}
