// Finds the variables that commands may read before they have set them.

import type { Program } from "./program.ts";
import { proceduresOf } from "./scopes/effects.ts";
import type { Command, Invocation, Passing, Procedure, Test, Variable } from "./tree.ts";
import { descendants, type Identity, identityOf, lentAt, lentBy, partsOf, testsFirst } from "./walk.ts";

/**
 * What a command does with its target.
 * - `sets`: the old value plays no part.
 * - `changes`: it reads the old value, as a `push` does.
 * - `owns`: it reads nothing, and the variable counts as set from there on, even where the command may not have run.
 */
type Effect = "sets" | "changes" | "owns";

type Steps = readonly (Command | Test | undefined)[];

/** What running some commands does, seen from outside. */
interface Summary {
  /** The variables that may be read before they are set, each by its first such use, in that order. */
  readonly unset: readonly Variable[];
  /** What a procedure is sure to have set when it returns. */
  readonly sets: readonly Variable[];
}

/** Beyond this many calls in a chain, a callee is not looked into, so that the stack cannot overflow. */
const MAX_CHAIN = 100;

/** Each such variable by its first such use, in that order. What a call reads and sets outside its frame counts too. */
export function unsetReads(
  program: Pick<Program, "body" | "locals">,
  commands: Steps,
  effectOf: (writer: Command | Test) => Effect,
): ReadonlyMap<Identity, Variable> {
  const summaries = new Map<number, Summary | undefined>();
  let [procedures, chain]: [Procedure[] | undefined, number] = [undefined, 0];
  const ofCall = (call: Invocation): Summary => {
    const id = call.procedure;
    procedures ??= proceduresOf(program);
    if (!summaries.has(id) && chain < MAX_CHAIN) {
      // A recursive call adds nothing to what the first one reads by name.
      summaries.set(id, undefined);
      chain++;
      const body = procedures[id]?.body;
      summaries.set(id, body && summarize(body, effectOf, ofCall));
      chain--;
    }
    return asCallerSees(call, summaries.get(id));
  };
  return new Map(summarize(commands, effectOf, ofCall).unset.map((use) => [identityOf(use), use]));
}

/** A `var` parameter is the variable that it is lent. A callee that is not known is taken to read all of those. */
function asCallerSees(call: Invocation, callee: Summary | undefined): Summary {
  const lent = (passing: Passing): Variable[] =>
    call.passing.flatMap((each, at) => (each === passing ? lentAt(call, at) : []));
  const outside = (variable: Variable): Variable[] => {
    const { local } = variable;
    if (local?.owner !== call.procedure) return [variable];
    return local.origin === "var" ? [lentAt(call, local.offset)] : [];
  };
  return {
    unset: callee ? callee.unset.flatMap(outside) : lent("var"),
    sets: [...(callee?.sets.flatMap(outside) ?? []), ...lent("res")],
  };
}

function summarize(
  commands: Steps,
  effectOf: (writer: Command | Test) => Effect,
  ofCall: (call: Invocation) => Summary,
): Summary {
  const [unset, set, owned] = [new Map<Identity, Variable>(), new Set<Identity>(), new Set<Identity>()];
  const targets = new Map<Identity, Variable>();
  let returned: Identity[] | undefined;

  /** Adds to `fresh` what the commands are sure to set anew, and says whether the run can go on after them. */
  const block = (nodes: Steps, fresh: Identity[]): boolean => nodes.every((node) => !node || step(node, fresh));

  /** For commands that may not run, after which what they set counts as unset again. Nothing, if they always return. */
  const branch = (nodes: Steps): Identity[] | undefined => {
    const fresh: Identity[] = [];
    const goesOn = block(nodes, fresh);
    for (const identity of fresh) set.delete(identity);
    return goesOn ? fresh : undefined;
  };

  const read = (variable: Variable): void => {
    const identity = identityOf(variable);
    if (!set.has(identity) && !owned.has(identity) && !unset.has(identity)) unset.set(identity, variable);
  };

  const write = (identity: Identity, fresh: Identity[]): void => {
    if (!set.has(identity)) fresh.push(identity);
    set.add(identity);
  };

  const step = (node: Command | Test, fresh: Identity[]): boolean => {
    if (node.kind === "procedure") return true;
    if (node.kind === "block") return block(node.body, fresh);
    if (node.kind === "loop") {
      const { init, claims = [], test, body, update } = node;
      if (!testsFirst(node)) return block([...body, ...claims, test], fresh);
      block([init, ...claims, test], fresh);
      branch([...body, update]);
      return true;
    }
    if (node.kind === "if") {
      step(node.test, fresh);
      const [first, second] = [branch(node.consequent), branch(node.alternative)];
      const inFirst = new Set(first ?? second);
      for (const identity of second ?? first ?? []) if (inFirst.has(identity)) write(identity, fresh);
      return first !== undefined || second !== undefined;
    }
    const { reads, writes } = partsOf(node);
    const effect = writes && effectOf(node);
    if (writes && effect === "changes") read(writes);
    evaluate(reads, fresh);
    if (writes) targets.set(identityOf(writes), writes);
    if (writes && effect === "owns") owned.add(identityOf(writes));
    else if (writes) write(identityOf(writes), fresh);
    if (node.kind === "return") returned = (returned ?? [...set]).filter((identity) => set.has(identity));
    return node.kind !== "return";
  };

  const evaluate = (expressions: ReturnType<typeof partsOf>["reads"], fresh: Identity[]): void => {
    const nodes = descendants(expressions);
    const calls = nodes.filter((node) => node.kind === "invoke");
    const lent = new Set(calls.flatMap(lentBy));
    for (const node of nodes) if (node.kind === "variable" && !lent.has(node)) read(node);
    const summaries = calls.map(ofCall);
    for (const variable of summaries.flatMap((each) => each.unset)) read(variable);
    // An `and` or an `or` may skip a call.
    if (calls.length === 0 || nodes.some(({ kind }) => kind === "logic")) return;
    for (const variable of summaries.flatMap((each) => each.sets)) {
      targets.set(identityOf(variable), variable);
      write(identityOf(variable), fresh);
    }
  };

  block(commands, []);
  const sets = [...(returned ?? []), ...owned].flatMap((identity) => targets.get(identity) ?? []);
  return { unset: [...unset.values()], sets };
}
