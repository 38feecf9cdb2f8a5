// Finds the names that commands may read before they have set them.

import type { Command, Test } from "./tree.ts";
import { partsOf, testsFirst, variablesIn } from "./walk.ts";

/**
 * What a command does with its target.
 * - `sets`: the old value plays no part.
 * - `changes`: it reads the old value, as a `push` does.
 * - `owns`: it reads nothing, and the name counts as set from there on, even where the command may not have run.
 */
export type Effect = "sets" | "changes" | "owns";

/** In the order in which they are first read. */
export function readBeforeSet(
  commands: readonly (Command | Test)[],
  effectOf: (writer: Command | Test) => Effect,
): Set<string> {
  const [found, set, owned] = [new Set<string>(), new Set<string>(), new Set<string>()];

  /** Gives the names that the commands are sure to set, and that were not set before. */
  const block = (nodes: readonly (Command | Test | undefined)[]): string[] =>
    nodes.flatMap((node) => (node ? step(node) : []));

  /** The same for commands that may not run, after which those names count as unset again. */
  const branch = (nodes: readonly (Command | undefined)[]): string[] => {
    const names = block(nodes);
    for (const name of names) set.delete(name);
    return names;
  };

  const step = (node: Command | Test): string[] => {
    if (node.kind === "loop") {
      const { init, claims = [], test, body, update } = node;
      if (!testsFirst(node)) return block([...body, ...claims, test]);
      const names = block([init, ...claims, test]);
      branch([...body, update]);
      return names;
    }
    if (node.kind === "if") {
      step(node.test);
      const first = new Set(branch(node.consequent));
      const both = branch(node.alternative).filter((name) => first.has(name));
      for (const name of both) set.add(name);
      return both;
    }
    const { reads, writes } = partsOf(node);
    const effect = writes && effectOf(node);
    for (const { name } of variablesIn(writes && effect === "changes" ? [writes, ...reads] : reads)) {
      if (!set.has(name) && !owned.has(name)) found.add(name);
    }
    if (!writes || set.has(writes.name)) return [];
    (effect === "owns" ? owned : set).add(writes.name);
    return effect === "owns" ? [] : [writes.name];
  };

  block(commands);
  return found;
}
