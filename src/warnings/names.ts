// Warns of names that are set nowhere, and of uses that no declaration of a name could satisfy.

import { contractOf } from "../inputs/contract.ts";
import { hintForUnknown, misassignment, misuse } from "../runtime/faults.ts";
import { suggestingNearest } from "../source/fixes.ts";
import { joinHints } from "../source/hint.ts";
import { lineOf } from "../source/source.ts";
import { meantAsTruth } from "../syntax/mistakes/wrongWords.ts";
import type { Program } from "../syntax/program.ts";
import { ALL_TYPES, type NodeOf, type Type, type Variable } from "../syntax/tree.ts";
import { typesCreated, typesOf, ungrouped } from "../syntax/walk.ts";
import { someNames } from "./absence.ts";
import { type Checked, inOrder, type Warning } from "./rule.ts";
import { createdBy, mayCreate } from "./setters.ts";
import { hintToGive } from "./strayInputs.ts";

type Declared = ReadonlyMap<string, readonly Type[]>;

/** Looking for a near name costs a pass over all names, so only the first few get one. */
const MAX_SUGGESTIONS = 20;

export function* nameWarnings({ program: { dialect }, nodes, initial }: Checked): Iterable<Warning> {
  const declared = new Map(initial);
  for (const node of nodes.filter(mayCreate)) {
    const { target } = node;
    const [earlier, types] = [declared.get(target.name), typesCreated(node)];
    if (earlier !== types) declared.set(target.name, earlier ? [...new Set([...earlier, ...types])] : types);
  }
  for (const node of nodes) {
    if (node.kind === "invoke") for (const { name } of createdBy(node)) declared.set(name, ALL_TYPES);
  }
  const unknown = new Set<string>();
  for (const node of nodes) {
    if (node.kind === "assign") yield* wrongValue(node, declared);
    if (node.kind !== "variable" || node.local || node.unsetIsZero || unknown.has(node.name)) continue;
    const { name, span, accepts } = node;
    const types = declared.get(name);
    if (!types) {
      const known = unknown.add(name).size > MAX_SUGGESTIONS ? [] : [...declared.keys()];
      const remedy = meantAsTruth(dialect, node) ??
        suggestingNearest(node, known) ?? { hint: hintForUnknown(dialect, node, []) };
      yield {
        kind: "undeclared-variable",
        span,
        message: `nothing in this program creates a variable named ${name}`,
        ...remedy,
      };
    } else if (!types.some((type) => accepts.includes(type))) {
      yield { kind: "type-mismatch", span, ...misuse(dialect, node, types[0] as Type) };
    }
  }
}

/** One warning for all the names that can only ever read 0. */
export function* unsetWarning({ program, nodes, initial }: Checked): Iterable<Warning> {
  const reads = nodes.filter((node) => node.kind === "variable").filter((node) => node.unsetIsZero && !node.local);
  if (reads.length === 0) return;
  const set = new Set([...initial.keys(), ...nodes.flatMap(createdBy).map(({ name }) => name)]);
  const inputs = new Set(contractOf(program).inputs.map(({ name }) => name));
  const unset: Variable[] = [];
  const strays = new Set<string>();
  for (const read of reads.filter(({ name }) => !set.has(name)).sort(inOrder)) {
    const warning = inputs.has(read.name) ? undefined : meantOtherwise(program, read);
    if (!warning) unset.push(read);
    else if (!strays.has(read.name) && strays.add(read.name)) yield warning;
  }
  const [first] = unset;
  if (!first) return;
  const names = [...new Set(unset.map(({ name }) => name))];
  const array = names.length === 1 && first.accepts[0] === "array";
  const outcome = array ? "it has no cells" : `${names.length > 1 ? "they read" : "it reads"} 0`;
  const awaited = names.every((name) => inputs.has(name));
  const lack =
    names.length > 1 ? `the inputs ${someNames(names, "and")} have` : `the input ${someNames(names, "and")} has`;
  const message = `${awaited ? `${lack} no value yet` : `nothing sets ${someNames(names, "or")}`}, so ${outcome}`;
  const hint = hintToGive(first);
  const meant = inputs.has(first.name) ? undefined : suggestingNearest(first, set);
  yield {
    kind: "unset-variable",
    span: first.span,
    message,
    hint: meant ? joinHints(meant.hint, " If not, ", hint) : hint,
    fixes: meant?.fixes,
  };
}

/** For a name that nothing sets, if it is that of a procedure, or of a local variable elsewhere. */
function meantOtherwise(
  { source, dialect, locals = [] }: Program,
  { name, span, accepts }: Variable,
): Warning | undefined {
  if (dialect.lexicon.procedures?.has(name)) {
    const message = `without parentheses this ${name} is no call, but a variable that nothing sets`;
    return { kind: "unset-variable", span, message, hint: `to call it, write \`${name}(...)\`` };
  }
  const local = locals.find((each) => each.name === name && each.origin !== "value" && each.origin !== "var");
  if (!local) return undefined;
  const hasEnded = local.origin === "declared" && local.scope.end <= span.start;
  const reason = hasEnded ? "has ended with its block" : "is a local variable, and is not known here";
  return {
    kind: "unset-variable",
    span,
    message: `the ${name} of line ${lineOf(source, local.span)} ${reason}, so this ${name} ${accepts[0] === "array" ? "has no cells" : "reads 0"}`,
    hint:
      local.owner === undefined
        ? "to use it in both places, declare it only once, before the block"
        : "pass its value on, as an argument or a result",
  };
}

function* wrongValue({ target, value, mode }: NodeOf<"assign">, declared: Declared): Iterable<Warning> {
  const inner = ungrouped(value);
  const held = declared.get(target.name)?.filter((type) => target.accepts.includes(type)) ?? [];
  const given = typesOf(inner).filter((type) => inner.kind !== "variable" || declared.get(inner.name)?.includes(type));
  const fits = (to: Type, from: Type): boolean =>
    mode === "convert" ? !(to === "array" && from === "set" && inner.kind === "variable") : to === from;
  if (mode === "create" || !held[0] || !given[0] || held.some((to) => given.some((from) => fits(to, from)))) return;
  yield { kind: "type-mismatch", span: value.span, ...misassignment(target.name, held[0], given[0]) };
}
