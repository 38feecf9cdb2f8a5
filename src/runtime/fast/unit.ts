// What is compiled together: a hot loop or the body of a hot procedure, and every procedure that it can call.

import type { Invocation, Local } from "../../syntax/tree.ts";
import { type AnyNode, type Identity, identityOf, lentBy, ownNodes, variablesIn } from "../../syntax/walk.ts";
import type { Check } from "../claims/checks.ts";
import type { Code, FlatLoop, FlatProcedure } from "../code.ts";
import type { Traps } from "./traps.ts";

/** Where compiled code is entered: at a loop's test, or just after the generator has called a procedure. */
export type Root = FlatLoop | FlatProcedure;

/** What becomes one function of JavaScript's. */
export interface Routine {
  /** Its instructions are those from `first` up to `end`. */
  readonly first: number;
  readonly end: number;
  /** The procedure in whose frame it runs. */
  readonly procedure: FlatProcedure | undefined;
  /** All that it evaluates, claims and the conditions of traps included. */
  readonly nodes: readonly AnyNode[];
  /** The checks that come before its instructions, in the order in which they are made. */
  readonly checks: readonly Check[];
}

export interface Unit {
  readonly root: Root;
  /** The root's first, and then one for each procedure that is called. */
  readonly routines: readonly [Routine, ...Routine[]];
  /** The variables that more than one function can reach. They stay in the memory. */
  readonly shared: ReadonlySet<Identity>;
  /** The program's own variables that only the root uses. The code is compiled for their present types. */
  readonly slots: readonly number[];
}

/** V8 does not optimize a function much larger than this many nodes make. */
const MAX_NODES = 2000;
const MAX_ROUTINES = 64;

export function isLoop(root: Root): root is FlatLoop {
  return root.node.kind === "loop";
}

export function firstOf(root: Root): number {
  return isLoop(root) ? root.first : root.entry;
}

/** Gives nothing if it is better left to the generator. */
export function unitOf(code: Code, root: Root, traps: Traps): Unit | undefined {
  const routines: [Routine, ...Routine[]] = [routineOf(code, root, traps)];
  const called = new Set<number>();
  const shared = new Set<Identity>();
  const samplesLocals = variablesIn(traps.sampler ? [traps.sampler.expression] : []).some(({ local }) => local);
  const isLentTo = enclosing(code, routines[0].procedure).some(({ node }) =>
    node.parameters.some(({ passing }) => passing === "var"),
  );
  for (const [at, { nodes, procedure }] of routines.entries()) {
    if (nodes.length > MAX_NODES || at === MAX_ROUTINES || (at > 0 && samplesLocals)) return undefined;
    const owners = [undefined, ...enclosing(code, procedure).map(({ node }) => node.id)];
    for (const node of nodes) {
      if (node.kind === "variable") {
        const { local } = node;
        if (!owners.includes(local?.owner)) return undefined;
        // A claim can name the very variable for which a `var` parameter of the root stands.
        if (local ? local.owner !== procedure?.node.id : at > 0 || isLentTo) shared.add(identityOf(node));
      } else if (node.kind === "invoke") {
        for (const variable of lentBy(node)) shared.add(identityOf(variable));
        if (called.has(node.procedure)) continue;
        called.add(node.procedure);
        routines.push(routineOf(code, code.procedures[node.procedure] as FlatProcedure, traps));
      }
    }
  }
  const names = routines[0].nodes.flatMap((node) => (node.kind === "variable" && !node.local ? node.name : []));
  const slots = [...new Set(names)].filter((name) => !shared.has(name)).map((name) => code.slots.of(name));
  return { root, routines, shared, slots };
}

function routineOf(code: Code, root: Root, { arrivals, sampler }: Traps): Routine {
  const [first, { end }] = [firstOf(root), root];
  const holds = (index: number): boolean => index >= first && index < end;
  const checks = [...new Set(code.checks.flatMap((list) => list.filter(({ target }) => holds(target))))];
  const nodes = ownNodes([
    ...(isLoop(root) ? [root.node] : [...root.node.body, ...root.node.remembers.map(({ variable }) => variable)]),
    ...new Set(checks.map(({ claim }) => claim.expression)),
    ...arrivals.flatMap(({ index, condition }) => (condition && holds(index) ? condition : [])),
    ...(sampler ? [sampler.expression] : []),
  ]);
  const procedure = code.instructions[first]?.procedure;
  return { first, end, procedure, nodes, checks: checks.sort((a, b) => a.id - b.id) };
}

/** A procedure and those in which it is defined, innermost first. */
export function enclosing(code: Code, procedure: FlatProcedure | undefined): FlatProcedure[] {
  if (!procedure) return [];
  return [procedure, ...enclosing(code, procedure.owner === undefined ? undefined : code.procedures[procedure.owner])];
}

/** Whether a call can run a procedure, through any chain of further calls. */
export function leadsTo({ routines }: Unit, call: Invocation, procedure: FlatProcedure | undefined): boolean {
  const reached = new Set([call.procedure]);
  for (const id of reached) {
    const { nodes } = routines.findLast((routine) => routine.procedure?.node.id === id) as Routine;
    for (const node of nodes) if (node.kind === "invoke") reached.add(node.procedure);
  }
  return procedure !== undefined && reached.has(procedure.node.id);
}

/** Whether a local is a variable of its function's own. */
export function isPrivate({ shared }: Unit, local: Local): boolean {
  return local.origin !== "var" && !shared.has(local);
}
