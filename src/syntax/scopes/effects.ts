// What a call can read and write outside its own frame, through any chain of further calls.

import type { Program } from "../program.ts";
import type { Invocation, Procedure, Variable } from "../tree.ts";
import { type AnyNode, descendants, type Identity, identityOf, ownNodes, writtenAt } from "../walk.ts";

/** Each variable once, by one of its uses. Claims count for nothing here. */
interface Effects {
  /** All that it mentions, whether to read or to write. */
  readonly reaches: ReadonlyMap<Identity, Variable>;
  readonly writes: ReadonlyMap<Identity, Variable>;
}

const EFFECTS = new WeakMap<Program["body"], readonly Effects[]>();

/** A program's procedures, by id. */
export function proceduresOf({ body, locals }: Pick<Program, "body" | "locals">): Procedure[] {
  const procedures: Procedure[] = [];
  for (const node of locals ? descendants(body) : []) if (node.kind === "procedure") procedures[node.id] = node;
  return procedures;
}

/** By the procedure's id. */
export function effectsOf(program: Pick<Program, "body" | "locals">): readonly Effects[] {
  const effects = EFFECTS.get(program.body) ?? solve(proceduresOf(program));
  EFFECTS.set(program.body, effects);
  return effects;
}

/** The variables that some nodes, or a procedure that they call, may write. */
export function writtenBy(program: Pick<Program, "body" | "locals">, roots: readonly AnyNode[]): Variable[] {
  return ownNodes(roots).flatMap((node) => [
    ...writtenAt(node),
    ...(node.kind === "invoke" ? (effectsOf(program)[node.procedure]?.writes.values() ?? []) : []),
  ]);
}

/** The procedures that some nodes may call, through any chain of calls. */
export function reachedFrom(program: Pick<Program, "body" | "locals">, roots: readonly AnyNode[]): Procedure[] {
  const procedures = proceduresOf(program);
  const calledIn = (nodes: readonly AnyNode[]): Procedure[] =>
    ownNodes(nodes).flatMap((node) => (node.kind === "invoke" ? (procedures[node.procedure] ?? []) : []));
  const reached = new Set(procedures.length > 0 ? calledIn(roots) : []);
  for (const { body } of reached) for (const callee of calledIn(body)) reached.add(callee);
  return [...reached];
}

function solve(procedures: readonly Procedure[]): Effects[] {
  const effects = procedures.map(() => ({ reaches: new Map(), writes: new Map() }));
  const callers = procedures.map(() => new Set<number>());
  const steps = procedures.map(({ body }) => ownNodes(body, ({ kind }) => kind === "claim"));
  for (const [id, nodes] of steps.entries()) {
    const calls = (nodes ?? []).filter((node): node is Invocation => node.kind === "invoke");
    for (const { procedure } of calls) callers[procedure]?.add(id);
  }
  const spread = (part: keyof Effects, variable: Variable, first: number): void => {
    const [identity, pending] = [identityOf(variable), [first]];
    for (const id of pending) {
      const known = effects[id]?.[part];
      if (!known || known.has(identity) || variable.local?.owner === id) continue;
      known.set(identity, variable);
      for (const caller of callers[id] ?? []) pending.push(caller);
    }
  };
  for (const [id, nodes] of steps.entries()) {
    for (const node of nodes ?? []) {
      if (node.kind === "variable") spread("reaches", node, id);
      for (const variable of writtenAt(node)) spread("writes", variable, id);
    }
  }
  return effects;
}
