// Warns of loops that cannot end, and of declarations that a loop would repeat.

import { constantOf } from "../optimizer/fold.ts";
import { partitionPoint, type Span } from "../source/source.ts";
import { listed } from "../source/text.ts";
import type { Program } from "../syntax/program.ts";
import { writtenBy } from "../syntax/scopes/effects.ts";
import type { Block, Expression, Loop, NodeOf } from "../syntax/tree.ts";
import {
  type AnyNode,
  callsIn,
  descendants,
  type Identity,
  identityOf,
  openBody,
  targetOf,
  ungrouped,
  variablesIn,
  writtenAt,
} from "../syntax/walk.ts";
import { type Checked, inOrder, type Warning } from "./rule.ts";

export function* loopWarnings({ program, nodes }: Checked): Iterable<Warning> {
  const loops = nodes.filter((node) => node.kind === "loop");
  if (loops.length === 0) return;
  const writes = writeOffsets(program, nodes);
  const returns = nodes.flatMap((node) => (node.kind === "return" && !node.implicit ? node.span.start : []));
  for (const loop of loops) if (!liesIn(returns, loop.span)) yield* endless(loop, writes);
  for (const { target, span } of repeatedDeclarations(program.body, false, [])) {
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

/** For each variable, where the commands and the calls that write to it start, in order. */
function writeOffsets(program: Program, nodes: readonly AnyNode[]): Map<Identity, number[]> {
  const offsets = new Map<Identity, number[]>();
  for (const node of nodes.filter((each) => each.kind === "invoke" || targetOf(each)).sort(inOrder)) {
    for (const target of node.kind === "invoke" ? writtenBy(program, [node]) : writtenAt(node)) {
      const list = offsets.get(identityOf(target));
      if (list) list.push(node.span.start);
      else offsets.set(identityOf(target), [node.span.start]);
    }
  }
  return offsets;
}

/** Whether one of the offsets, which are in order, lies in the span. */
function liesIn(offsets: readonly number[], { start, end }: Span): boolean {
  return (offsets[partitionPoint(offsets, (offset) => offset < start)] ?? end) < end;
}

function* endless(loop: Loop, writes: ReadonlyMap<Identity, readonly number[]>): Iterable<Warning> {
  const { condition } = loop.test;
  const found = { kind: "infinite-loop", span: condition.span } as const;
  if (callsIn(loop.test).length > 0) return;
  const tested = variablesIn([condition]);
  const names = [...new Set(tested.map(({ name }) => name))];
  if (names.length === 0) {
    const goesOn = loop.keyword !== "repeat";
    if (constantOf(condition) === goesOn) {
      yield { ...found, message: "this loop can never end", label: `always ${goesOn}` };
    }
    return;
  }
  const start = loop.init?.span.end ?? loop.span.start;
  const written = tested.map((use) => writes.get(identityOf(use)) ?? []);
  if (written.some((offsets) => liesIn(offsets, { start, end: loop.span.end }))) return;
  const unchanged = listed(names.slice(0, 4), "or");
  const changedLater = written.some((offsets) => (offsets.at(-1) ?? 0) >= loop.span.end);
  const hint =
    changedLater && openBody(loop) ? "its body is only one command; put several in `{ }` or `( )`" : undefined;
  yield { ...found, message: `nothing in this loop changes ${unchanged}, so once it repeats it can never end`, hint };
}
