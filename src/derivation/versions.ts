// Every memory that a run has had, kept as the differences between them.
// A tree's open nodes each need the memory that they began with, and whole copies would grow with their square.

import type { Change } from "../runtime/change.ts";
import { type JsonVariable, jsonValue, jsonVariables } from "../runtime/format.ts";
import { lookUp, type Memory, typeOf, type Value } from "../runtime/memory.ts";

/** Of a collection that stays one, the two sides hold only the cells that differ, which start at `from`. */
interface Difference {
  readonly position: number;
  readonly from: number | undefined;
  readonly before: JsonVariable | undefined;
  readonly after: JsonVariable;
}

export class Versions {
  readonly #differences: Difference[] = [];
  #latest: JsonVariable[] = [];
  /** The version that was last asked for. The next one is seldom far from it. */
  #earlier = { version: 0, variables: [] as JsonVariable[] };

  /** Takes the memory at step 0 and after each change of the program's own variables, and gives its version. */
  readonly capture = (memory: Memory, change?: Change): number => {
    if (!change && this.#differences.length > 0) return this.#differences.length;
    if (!change) {
      this.#latest = jsonVariables(memory);
      this.#earlier = { version: 0, variables: [...this.#latest] };
      return 0;
    }
    const name = memory.slots.nameOf(change.address);
    const [position, value] = [memory.order.indexOf(change.address), lookUp(memory, name) as Value];
    const after = { name, type: typeOf(value), value: jsonValue(value) };
    const version = this.#differences.push(differenceOf(position, this.#latest[position], after));
    this.#latest[position] = after;
    return version;
  };

  variablesAt(version: number): JsonVariable[] {
    if (version === this.#differences.length) return [...this.#latest];
    const earlier = this.#earlier;
    while (earlier.version !== version) {
      const forward = earlier.version < version;
      const at = forward ? earlier.version++ : --earlier.version;
      const { position, from, before, after } = this.#differences[at] as Difference;
      const [old, now] = forward ? [before, after] : [after, before];
      const cells = earlier.variables[position]?.value;
      if (!now) earlier.variables.pop();
      else if (from === undefined) earlier.variables[position] = now;
      else {
        const whole = cells as Cells;
        const rest = whole.slice(from + ((old as JsonVariable).value as Cells).length);
        earlier.variables[position] = { ...now, value: whole.slice(0, from).concat(now.value as Cells, rest) };
      }
    }
    return [...earlier.variables];
  }
}

type Cells = Extract<JsonVariable["value"], readonly unknown[]>;

function differenceOf(position: number, before: JsonVariable | undefined, after: JsonVariable): Difference {
  const [old, now] = [before?.value, after.value];
  if (!before || !Array.isArray(old) || !Array.isArray(now)) return { position, from: undefined, before, after };
  const shorter = Math.min(old.length, now.length);
  let [from, tail] = [0, 0];
  while (from < shorter && old[from] === now[from]) from++;
  while (from + tail < shorter && old.at(-1 - tail) === now.at(-1 - tail)) tail++;
  return {
    position,
    from,
    before: { ...before, value: old.slice(from, old.length - tail) },
    after: { ...after, value: now.slice(from, now.length - tail) },
  };
}
