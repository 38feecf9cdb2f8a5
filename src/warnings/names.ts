// Warns of names that are set nowhere, and of uses that no declaration of a name could satisfy.

import { contractOf } from "../inputs/contract.ts";
import { hintForUnknown, misassignment, misuse } from "../runtime/faults.ts";
import { suggestingNearest } from "../source/fixes.ts";
import { joinHints } from "../source/hint.ts";
import { meantAsTruth } from "../syntax/mistakes/wrongWords.ts";
import type { NodeOf, Type } from "../syntax/tree.ts";
import { typesCreated, typesOf, ungrouped } from "../syntax/walk.ts";
import { someNames } from "./absence.ts";
import { type Checked, inOrder, type Warning } from "./rule.ts";
import { mayCreate } from "./setters.ts";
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
  const unknown = new Set<string>();
  for (const node of nodes) {
    if (node.kind === "assign") yield* wrongValue(node, declared);
    if (node.kind !== "variable" || node.unsetIsZero || unknown.has(node.name)) continue;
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
  const reads = nodes.filter((node) => node.kind === "variable").filter((node) => node.unsetIsZero);
  if (reads.length === 0) return;
  const set = new Set([...initial.keys(), ...nodes.filter(mayCreate).map(({ target }) => target.name)]);
  const unset = reads.filter(({ name }) => !set.has(name)).sort(inOrder);
  const [first] = unset;
  if (!first) return;
  const names = [...new Set(unset.map(({ name }) => name))];
  const array = names.length === 1 && first.accepts[0] === "array";
  const outcome = array ? "it has no cells" : `${names.length > 1 ? "they read" : "it reads"} 0`;
  const inputs = new Set(contractOf(program).inputs.map(({ name }) => name));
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

function* wrongValue({ target, value, mode }: NodeOf<"assign">, declared: Declared): Iterable<Warning> {
  const inner = ungrouped(value);
  const held = declared.get(target.name)?.filter((type) => target.accepts.includes(type)) ?? [];
  const given = typesOf(inner).filter((type) => inner.kind !== "variable" || declared.get(inner.name)?.includes(type));
  const fits = (to: Type, from: Type): boolean =>
    mode === "convert" ? !(to === "array" && from === "set" && inner.kind === "variable") : to === from;
  if (mode === "create" || !held[0] || !given[0] || held.some((to) => given.some((from) => fits(to, from)))) return;
  yield { kind: "type-mismatch", span: value.span, ...misassignment(target.name, held[0], given[0]) };
}
