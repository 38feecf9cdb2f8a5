// Which names a text uses: those that its steps mention, and those that it can read before it sets them.

import { unsetReads } from "../syntax/assignments.ts";
import type { Program } from "../syntax/program.ts";
import { effectsOf } from "../syntax/scopes/effects.ts";
import type { Block, Variable } from "../syntax/tree.ts";
import { type AnyNode, descendants, ownNodes, variablesIn, writtenAt } from "../syntax/walk.ts";

/** Of the program's own variables: a local is no input and no result. */
export function namesOf(uses: readonly Variable[]): Set<string> {
  return new Set(uses.flatMap(({ name, local }) => (local ? [] : name)));
}

/** The variables that the commands and tests mention, claims aside. */
export function variablesOfSteps(roots: readonly AnyNode[]): Variable[] {
  const nodes = descendants(roots);
  const claimed = new Set(variablesIn(nodes.filter((node) => node.kind === "claim")));
  return nodes.filter((node): node is Variable => node.kind === "variable" && !claimed.has(node));
}

/** The program's own variables that a run of these nodes may use, claims aside. A call stands for all that it reaches. */
export function variablesReached(program: Program, roots: readonly AnyNode[]): Variable[] {
  return ownNodes(roots, ({ kind }) => kind === "claim")
    .flatMap((node) => {
      if (node.kind === "invoke") return [...(effectsOf(program)[node.procedure]?.reaches.values() ?? [])];
      return node.kind === "variable" ? node : [];
    })
    .filter(({ local }) => !local);
}

/** The variables inside an `old`. */
export function variablesInOld(roots: readonly AnyNode[]): Variable[] {
  return variablesIn(descendants(roots).filter(({ kind }) => kind === "old"));
}

/** The names that the commands may set. */
export function namesWritten(commands: Block): Set<string> {
  return namesOf(descendants(commands).flatMap(writtenAt));
}

/** The names that can be read before they are set. An array that a store can create is the program's own. */
export function readWhileUnset(program: Program, commands: Block): Set<string> {
  const unset = unsetReads(program, commands, (node) => {
    if (node.kind === "store" && node.grows) return "owns";
    return node.kind === "assign" || node.kind === "declare" || node.kind === "read" ? "sets" : "changes";
  });
  return namesOf([...unset.values()]);
}
