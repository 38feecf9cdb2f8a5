// Finds the variables that index an array, such as the `i` of `a[i]`, so that a screen can draw them at their cells.

import type { Code } from "../../runtime/code.ts";
import { type Address, addressIn, valueIn } from "../../runtime/memory.ts";
import type { Expression, Variable } from "../../syntax/tree.ts";
import { descendants, type Identity, identityOf, ungrouped } from "../../syntax/walk.ts";
import type { Environment } from "../expression.ts";

export interface Pointer {
  readonly name: string;
  readonly index: number;
}

/** For each array, the variables that index it alone or beside a constant, as in `a[i]` and `a[j + 1]`. */
type Indexers = Map<Identity, { readonly array: Variable; readonly pointers: Map<Identity, Variable> }>;

const INDEXERS = new WeakMap<Code, Indexers>();
const MAX_POINTERS = 8;

/** The variables that a frame can name, and that index the array under any name that it has there. */
export function pointersInto({ code, locals, memory }: Environment, address: Address): readonly Pointer[] {
  const indexers = INDEXERS.get(code) ?? findIndexers(code);
  INDEXERS.set(code, indexers);
  const isVisible = ({ name, local }: Variable): boolean => locals.get(name) === local;
  const names = [memory.slots.nameOf(address), ...locals.values()].flatMap((each) => indexers.get(each) ?? []);
  const found = names.filter(({ array }) => addressIn(memory, array) === address);
  const pointers = new Map(found.flatMap((each) => [...each.pointers]));
  return [...pointers.values()].filter(isVisible).flatMap((pointer) => {
    const index = valueIn(memory, pointer);
    return typeof index === "number" ? [{ name: pointer.name, index }] : [];
  });
}

function findIndexers({ program }: Code): Indexers {
  const found: Indexers = new Map();
  for (const node of descendants(program.body)) {
    if (node.kind !== "cell" && node.kind !== "store") continue;
    const [array, pointer] = [node.kind === "cell" ? node.array : node.target, pointerIn(node.index)];
    const pointers = found.get(identityOf(array))?.pointers ?? new Map<Identity, Variable>();
    if (!pointer || pointers.size === MAX_POINTERS) continue;
    found.set(identityOf(array), { array, pointers: pointers.set(identityOf(pointer), pointer) });
  }
  return found;
}

function pointerIn(index: Expression): Variable | undefined {
  const node = ungrouped(index);
  if (node.kind === "variable") return node;
  const offset = node.kind === "arithmetic" && "+-".includes(node.operator) && node.right.kind === "integer";
  return offset ? pointerIn(node.left) : undefined;
}
