// What one step wrote, and what that means for a variable or a cell that someone follows.

import type { Dialect } from "../syntax/dialect.ts";
import { type CollectionType, cellAt } from "../values/collection.ts";
import type { Int } from "../values/integer.ts";
import { describe, spell } from "./format.ts";
import { type Address, sameValue, type Value } from "./memory.ts";

/** A collection in `after` is the live one, so read it before the next step. */
export type Change = {
  /** As the command has it. A `var` parameter gives the caller's variable another name. */
  readonly name: string;
  readonly address: Address;
} & (
  | { readonly kind: "variable"; readonly before: Value | undefined; readonly after: Value }
  | {
      readonly kind: "cell";
      readonly index: number;
      readonly before: Int;
      readonly after: Int;
      readonly growth?: Lengthening;
    }
  | { readonly kind: "insert" | "remove"; readonly type: CollectionType; readonly value: Int }
);

/** A store past the end has lengthened its array. Without an old length, it has created the array. */
interface Lengthening {
  readonly from: number | undefined;
}

/** A variable, or one cell of an array. */
export interface Place {
  readonly name: string;
  readonly index?: number | undefined;
}

export function placeName({ name, index }: Place): string {
  return index === undefined ? name : `${name}[${index}]`;
}

/** The part of a change that writes to `place`, even if it writes the value that was there. */
export function writeTo(place: Place, change: Change | undefined): Change | undefined {
  if (change?.name !== place.name) return undefined;
  const { index } = place;
  if (index === undefined) return change;
  if (change.kind !== "variable") return change.kind === "cell" && change.index === index ? change : undefined;
  const cell = (value: Value | undefined): Int | undefined =>
    typeof value === "object" && index < value.length ? cellAt(value, index) : undefined;
  const [before, after] = [cell(change.before), cell(change.after)];
  if (after === undefined) return before === undefined ? undefined : change;
  return { kind: "variable", name: placeName(place), address: change.address, before, after };
}

export function alters(change: Change | undefined): change is Change {
  if (change === undefined) return false;
  if (change.kind === "cell") return change.before !== change.after || change.growth !== undefined;
  return change.kind !== "variable" || !sameValue(change.before, change.after);
}

const INSERTED: Partial<Record<CollectionType, string>> = { stack: "pushed onto", queue: "enqueued on" };

/** As in `depth = 2 (was 1)` or `3 pushed onto open`. */
export function describeChange(change: Change, dialect: Dialect): string {
  switch (change.kind) {
    case "insert":
      return `${change.value} ${INSERTED[change.type] ?? "added to"} ${change.name}`;
    case "remove":
      return `${change.value} ${change.type === "stack" ? "popped" : "dequeued"} from ${change.name}`;
    case "variable":
    case "cell": {
      const { before, after } = change;
      const isNew = before === undefined || (change.kind === "cell" && change.growth !== undefined);
      const note = isNew ? "new" : before === after ? "unchanged" : `was ${spell(before, dialect, 6)}`;
      return `${placeName(change)} = ${describe(after, dialect)} (${note})`;
    }
  }
}

/** What a history says of a change that no command made, in place of a line. */
export function editName({ byProof }: { readonly byProof?: true | undefined }): string {
  return byProof ? "made by the proof check" : "your edit";
}
