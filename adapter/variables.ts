// Shows values as the protocol's variables, and pages long collections.

import type { DebugProtocol } from "@vscode/debugprotocol";
import type { Debugger } from "../src/entry/debugging.ts";
import { type Collection, grouped, listedAt, Refusal } from "../src/entry/language.ts";
import { describe, lookUp, sizeOf, typeOf, type Value } from "../src/entry/running.ts";
import { MEMBER_CONTEXT } from "./custom.ts";
import type { CellsReferent, FrameVariable, NamedValue, References, Referent } from "./references.ts";

export interface Presented {
  readonly value: string;
  readonly type: string;
  readonly variablesReference: number;
  readonly indexedVariables?: number;
}

/** A client that does not page gets ranges of this many children. */
export const FAN_OUT = 100;
/** The most children that a client gets at once. More would not fit in memory. */
const MAX_PAGE = 1_000_000;

/** `variable` is the one that holds the value, if one does. */
export function present(
  { program }: Debugger,
  references: References,
  value: Value,
  variable?: FrameVariable,
): Presented {
  const shown = { value: describe(value, program.dialect), type: typeOf(value), variablesReference: 0 };
  if (typeof value === "bigint" && shown.value !== `${value}`) {
    return { ...shown, variablesReference: references.create({ kind: "rows", rows: [["in full", `${value}`]] }) };
  }
  if (typeof value !== "object" || value.length === 0) return shown;
  const cells: CellsReferent = { kind: "cells", of: variable ?? value, from: 0, to: Number.POSITIVE_INFINITY };
  return {
    ...shown,
    variablesReference: references.create(cells, variable && `cells ${variable.key} ${variable.seenFrom}`),
    indexedVariables: value.length,
  };
}

export function valueHeld({ memory, stack }: Debugger, { name, key, depth }: FrameVariable): Value | undefined {
  if (depth === undefined) return lookUp(memory, name);
  return stack.localsOf(stack.at(depth)).find((each) => each.key === key)?.value;
}

/** The variable whose cells a reference stands for, if it stands for a variable's. */
export function ownerOf(parent: Referent | undefined): FrameVariable | undefined {
  return parent?.kind === "cells" && "key" in parent.of ? parent.of : undefined;
}

export function collectionOf(debug: Debugger, { of }: CellsReferent): Collection | undefined {
  const value = "key" in of ? valueHeld(debug, of) : of;
  return typeof value === "object" ? value : undefined;
}

export function cellVariables(
  debug: Debugger,
  references: References,
  cells: CellsReferent,
  { start = 0, count }: Pick<DebugProtocol.VariablesArguments, "start" | "count">,
): DebugProtocol.Variable[] {
  const [collection, owner] = [collectionOf(debug, cells), ownerOf(cells)];
  if (!collection) return [];
  const from = cells.from + start;
  const to = Math.min(cells.to, collection.length, count ? from + count : Number.POSITIVE_INFINITY);
  if (count && to - from > MAX_PAGE)
    throw new Refusal(`a page holds at most ${grouped(MAX_PAGE)} cells; ask for fewer`);
  const width = count || to - from <= FAN_OUT ? 1 : FAN_OUT ** (Math.ceil(Math.log10(to - from) / 2) - 1);
  return Array.from({ length: Math.max(0, Math.ceil((to - from) / width)) }, (_, at) => {
    const [first, end] = [from + at * width, Math.min(to, from + (at + 1) * width)];
    if (width > 1) {
      const variablesReference = references.create({ ...cells, from: first, to: end });
      return {
        name: `[${first}..${end - 1}]`,
        value: sizeOf({ ...collection, length: end - first }),
        variablesReference,
      };
    }
    const evaluateName = owner && !owner.isHidden ? cellExpression(debug, owner.name, collection, first) : undefined;
    return {
      name: `[${first}]`,
      value: `${listedAt(collection, first)}`,
      type: "int",
      evaluateName,
      variablesReference: 0,
      ...(owner && !evaluateName && { __vscodeVariableMenuContext: MEMBER_CONTEXT }),
    };
  });
}

/** Of a stack or a queue, the language can name only one end, and only in some dialects. */
export function cellExpression(
  { program }: Debugger,
  name: string,
  { type }: Collection,
  index: number,
): string | undefined {
  if (type === "array") return `${name}[${index}]`;
  const keyword = type === "stack" ? "top" : "first";
  return index === 0 && program.dialect.lexicon.keywords.has(keyword) ? `${keyword} ${name}` : undefined;
}

/** The index in a cell's name. */
export function indexNamed(name: string): number | undefined {
  const digits = /^\[?(\d+)\]?$/.exec(name)?.[1];
  return digits === undefined ? undefined : Number(digits);
}

export function readOnly([name, value]: NamedValue): DebugProtocol.Variable {
  return { name, value, variablesReference: 0, presentationHint: { kind: "virtual", attributes: ["readOnly"] } };
}
