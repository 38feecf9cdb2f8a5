// The variables and cells that matter at a stop: those at fault, just written, or about to be used.

import type { Preview } from "../../reduction/preview.ts";
import type { Change, Place } from "../../runtime/change.ts";
import { claimFailure } from "../../runtime/claims/failure.ts";
import type { Instruction } from "../../runtime/code.ts";
import { type Address, cellsOf, type Value, valueAt } from "../../runtime/memory.ts";
import type { Diagnostic } from "../../source/diagnostic.ts";
import { descendants, variablesIn } from "../../syntax/walk.ts";
import type { Debugger } from "../debugger.ts";
import { addressNamed } from "../expression.ts";

/** A variable or a cell, under whichever name. */
export interface Focus extends Place {
  readonly address: Address;
}

/** What a screen should keep in view, the most important first: what is at fault, or just written, or named next. */
export function focusOf(debug: Debugger): Focus[] {
  const { error, current, lastChanges, preview, memory } = debug;
  const [{ writes }, missed] = [preview, missedAt(debug)];
  const inCollection = ({ address }: Focus): boolean => typeof valueAt(memory, address) === "object";
  const named = [writes ?? [], readsAhead(preview)]
    .flat()
    .map(({ name, index, address }) => ({ name, index, address }));
  const cells = named.filter(({ index }) => index !== undefined);
  return [
    missed && { ...missed, index: missed.index < 0 ? -1 : cellsOf(valueAt(memory, missed.address)) },
    ...(error && !missed ? atFault(error, current).map(locating(debug)) : []),
    debug.hasUndone ? writes : undefined,
    ...lastChanges.map((change) => {
      const { name, address } = change;
      return { name, address, index: changedCell(valueAt(memory, address), change) };
    }),
    ...cells,
    ...named.filter((each) => each.index === undefined && inCollection(each)),
    ...named.filter((each) => !inCollection(each)),
  ].flatMap((each) => (each && valueAt(memory, each.address) !== undefined ? each : []));
}

/** Finds the places that the current command, or a broken claim, names. */
export function locating({ stack: { innermost } }: Debugger): (place: Place) => Focus {
  return ({ name, index }) => ({ name, index, address: addressNamed(innermost, name) });
}

/** The variables that the next step reads. What a call returned, or what was read before one, is not read again. */
export function readsAhead({ reads }: Preview): Preview["reads"] {
  return reads.filter(({ at, name }) => name !== "" && at === undefined);
}

export function missedAt({ error, preview }: Debugger): Preview["missed"] {
  return claimFailure(error) ? undefined : preview.missed;
}

/** What a claim reads, or else the first name at the place where a command fails. */
function atFault(error: Diagnostic, current: Instruction | undefined): Place[] {
  if (claimFailure(error)) return readByClaim(error);
  const named = variablesIn(current ? [current.node] : []).find(({ span }) => span.start >= error.span.start);
  return named ? [{ name: named.name }] : [];
}

/** The names in the false part of a claim, and the cells that its witnesses pick. */
export function readByClaim(error: Diagnostic): Place[] {
  const subject = claimFailure(error)?.subject;
  return descendants(subject ? [subject.expression] : []).flatMap((node): Place[] => {
    if (node.kind === "variable") return [{ name: node.name }];
    if (node.kind !== "cell" || node.index.kind !== "integer") return [];
    return [{ name: node.array.name, index: Number(node.index.value) }];
  });
}

/** The index, as listed, at which a change happened. A pop or a dequeue takes the member at 0. */
export function changedCell(value: Value | undefined, change: Change): number | undefined {
  switch (change.kind) {
    case "variable":
      return undefined;
    case "cell":
      return change.index;
    case "insert":
      return change.type === "stack" ? 0 : cellsOf(value) - 1;
    case "remove":
      return 0;
  }
}
