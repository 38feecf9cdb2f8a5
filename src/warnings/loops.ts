// Warns of loops that cannot end, and of declarations that a loop would repeat.

import { constantOf } from "../optimizer/fold.ts";
import { partitionPoint } from "../source/source.ts";
import { listed } from "../source/text.ts";
import type { Block, Expression, Loop, NodeOf, Variable } from "../syntax/tree.ts";
import { type AnyNode, descendants, openBody, targetOf, ungrouped, variablesIn } from "../syntax/walk.ts";
import { type Checked, inOrder, type Warning } from "./rule.ts";

export function* loopWarnings({ program: { body }, nodes }: Checked): Iterable<Warning> {
  const loops = nodes.filter((node) => node.kind === "loop");
  if (loops.length === 0) return;
  const writes = writeOffsets(nodes);
  for (const loop of loops) yield* endless(loop, writes);
  for (const { target, span } of repeatedDeclarations(body, false, [])) {
    const message = `${target.name} is declared inside a loop, which fails the second time that this runs`;
    const hint = "declare it once before the loop, and assign to it here";
    yield { kind: "declaration-in-loop", span, message, hint };
  }
}

function repeatedDeclarations(block: Block, repeated: boolean, found: NodeOf<"declare">[]): NodeOf<"declare">[] {
  for (const node of block) {
    if (node.kind === "declare" && repeated) found.push(node);
    if (node.kind === "loop") {
      if (node.init) repeatedDeclarations([node.init], repeated, found);
      repeatedDeclarations(node.body, true, found);
    }
    if (node.kind !== "if") continue;
    const again = repeated && !mayPickOnePass(node.test.condition);
    for (const branch of [node.consequent, node.alternative]) repeatedDeclarations(branch, again, found);
  }
  return found;
}

/** A test of a counter, a flag or an equality may well hold only once. One that orders cells, as in a sort, does not. */
function mayPickOnePass(condition: Expression): boolean {
  const test = ungrouped(condition);
  if (test.kind !== "compare" || test.operator === "==" || test.operator === "!=") return true;
  return !descendants([test]).some(({ kind }) => kind === "cell");
}

/** For each name, where the commands that write to it start, in order. */
function writeOffsets(nodes: readonly AnyNode[]): Map<string, number[]> {
  const offsets = new Map<string, number[]>();
  for (const node of nodes.filter(targetOf).sort(inOrder)) {
    const [target, { span }] = [targetOf(node) as Variable, node];
    const list = offsets.get(target.name);
    if (list) list.push(span.start);
    else offsets.set(target.name, [span.start]);
  }
  return offsets;
}

function* endless(loop: Loop, writes: ReadonlyMap<string, readonly number[]>): Iterable<Warning> {
  const { condition } = loop.test;
  const found = { kind: "infinite-loop", span: condition.span } as const;
  const names = [...new Set(variablesIn([condition]).map(({ name }) => name))];
  if (names.length === 0) {
    const goesOn = loop.keyword !== "repeat";
    if (constantOf(condition) === goesOn) {
      yield { ...found, message: "this loop can never end", label: `always ${goesOn}` };
    }
    return;
  }
  const start = loop.init?.span.end ?? loop.span.start;
  const changes = (name: string): boolean => {
    const offsets = writes.get(name) ?? [];
    return (offsets[partitionPoint(offsets, (offset) => offset < start)] ?? loop.span.end) < loop.span.end;
  };
  if (names.some(changes)) return;
  const unchanged = listed(names.slice(0, 4), "or");
  const changedLater = names.some((name) => (writes.get(name)?.at(-1) ?? 0) >= loop.span.end);
  const hint =
    changedLater && openBody(loop) ? "its body is only one command; put several in `{ }` or `( )`" : undefined;
  yield { ...found, message: `nothing in this loop changes ${unchanged}, so once it repeats it can never end`, hint };
}
