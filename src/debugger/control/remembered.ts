// Notes what an edit does when it is first made, so that an idle one is no edit and a slow one is quick to repeat.

import type { Change } from "../../runtime/change.ts";
import { type Address, addressIn, bind, type Memory, sameValue, type Value, valueAt } from "../../runtime/memory.ts";
import { steered, type Task } from "../../runtime/task.ts";
import { targetOf } from "../../syntax/walk.ts";
import type { Edit } from "../../timeline/timeline.ts";
import { copyCollection } from "../../values/collection.ts";

type Assignment = Extract<Change, { kind: "variable" }>;

/** An edit that has offered to pause more often than this is slow. Typed commands do so after each step. */
const SLOW = 200;

/**
 * The same edit, but if it leaves the memory as it was, it does not say that it wrote, and so drops no later edit.
 * `report` sees what it writes the first time. A replay cannot pause inside an edit, so it gives a slow edit's variables
 * their results at once, unless it is to follow the commands.
 */
export function remembered(edit: Edit, report: (change: Change) => void): Edit {
  let made: { readonly results: readonly Assignment[] | undefined } | undefined;
  return {
    ...edit,
    *apply(memory, wrote, begins) {
      if (!made) made = { results: yield* makeFirst(edit, memory, report, wrote) };
      else if (!made.results || begins) yield* edit.apply(memory, wrote, begins);
      else {
        for (const result of made.results) {
          bind(memory, result.address, copied(result.after));
          wrote(result);
        }
      }
    },
  };
}

/** Tells `wrote` of the last write alone, even if the edit then throws. Gives the results, if the edit was slow. */
function* makeFirst(
  edit: Edit,
  memory: Memory,
  report: (change: Change) => void,
  wrote: (change: Change) => void,
): Task<Assignment[] | undefined> {
  // What each variable held before the edit first touched it.
  const touched = new Map<Address, { readonly name: string; readonly before: Value | undefined }>();
  const keep = (name: string, address: Address, before: Value | undefined): void => {
    if (!touched.has(address)) touched.set(address, { name, before: copied(before) });
  };
  let last: Change | undefined;
  let turns = 0;
  const applying = edit.apply(
    memory,
    (change) => {
      if (change.kind === "variable") keep(change.name, change.address, change.before);
      last = change;
      report(change);
    },
    (node) => {
      const target = targetOf(node);
      if (!target) return;
      const address = addressIn(memory, target);
      keep(target.name, address, valueAt(memory, address));
    },
  );
  try {
    yield* steered(applying, (asked) => {
      turns++;
      return asked;
    });
    const changes = [...touched].map(
      ([address, each]): Assignment => ({
        kind: "variable",
        ...each,
        address,
        after: valueAt(memory, address) as Value,
      }),
    );
    if (changes.every(({ before, after }) => sameValue(before, after))) last = undefined;
    if (!last || turns <= SLOW) return undefined;
    const results = changes.map((change) => ({ ...change, after: copied(change.after) }));
    last = results.at(-1);
    return results;
  } finally {
    if (last) wrote(last);
  }
}

function copied<T extends Value | undefined>(value: T): T {
  return typeof value === "object" ? (copyCollection(value) as T) : value;
}
