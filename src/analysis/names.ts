// Warns of names that are declared nowhere, and of uses that no declaration of a name could satisfy.

import { hintForUnknown, misassignment, misuse } from "../runtime/faults.ts";
import type { Program } from "../syntax/program.ts";
import type { NodeOf, Type } from "../syntax/tree.ts";
import { type AnyNode, creates, typesOf, ungrouped } from "../syntax/walk.ts";
import type { Finding } from "./rule.ts";

type Declared = ReadonlyMap<string, readonly Type[]>;

/** Looking for a near name costs a pass over all names, so only the first few get one. */
const MAX_SUGGESTIONS = 20;

export function* nameWarnings({ dialect }: Program, nodes: readonly AnyNode[]): Iterable<Finding> {
  const declared = new Map<string, Type[]>();
  for (const { target, value } of nodes.filter(creates)) {
    declared.set(target.name, [...new Set([...(declared.get(target.name) ?? []), ...typesOf(value)])]);
  }
  const unknown = new Set<string>();
  for (const node of nodes) {
    if (node.kind === "assign") yield* wrongValue(node, declared);
    if (node.kind !== "variable" || unknown.has(node.name)) continue;
    const { name, span, accepts } = node;
    const types = declared.get(name);
    if (!types) {
      const hint = hintForUnknown(dialect, node, unknown.add(name).size > MAX_SUGGESTIONS ? [] : declared.keys());
      yield {
        kind: "undeclared-variable",
        span,
        message: `nothing in this program creates a variable named ${name}`,
        hint,
      };
    } else if (!types.some((type) => accepts.includes(type))) {
      yield { kind: "type-mismatch", span, ...misuse(dialect, node, types[0] as Type) };
    }
  }
}

function* wrongValue({ target, value, mode }: NodeOf<"assign">, declared: Declared): Iterable<Finding> {
  const inner = ungrouped(value);
  const held = declared.get(target.name)?.filter((type) => target.accepts.includes(type)) ?? [];
  const given = typesOf(inner).filter((type) => inner.kind !== "variable" || declared.get(inner.name)?.includes(type));
  const fits = (to: Type, from: Type): boolean =>
    mode === "convert" ? !(to === "array" && from === "set" && inner.kind === "variable") : to === from;
  if (mode === "create" || !held[0] || !given[0] || held.some((to) => given.some((from) => fits(to, from)))) return;
  yield { kind: "type-mismatch", span: value.span, ...misassignment(target.name, held[0], given[0]) };
}
