// A proof tree from the root down, one node a line.

import { type Inference, type Proof, premisesOf, rootOf } from "./big.ts";

interface OutlineRow<S> {
  readonly node: Inference<S>;
  readonly depth: number;
  /** Whether this row is the last premise of the row above it at the same depth. */
  readonly continues: boolean;
}

/** In a deeper tree, a loop's passes and a sequence's tails line up, or the text would grow with their square. */
const MAX_DEPTH = 12;

export function* outline<S>(proof: Proof<S>): Generator<OutlineRow<S>> {
  const deep = heightOf(proof) > MAX_DEPTH;
  const due: OutlineRow<S>[] = [{ node: rootOf(proof), depth: 0, continues: false }];
  for (let row = due.pop(); row; row = due.pop()) {
    yield row;
    const premises = premisesOf(proof, row.node);
    for (const [at, node] of [...premises.entries()].reverse()) {
      const { kind } = node.term;
      const isRest = at > 0 && at === premises.length - 1 && kind === row.node.term.kind;
      const continues = deep && isRest && (kind === "sequence" || kind === "while");
      due.push({ node, depth: row.depth + (continues ? 0 : 1), continues });
    }
  }
}

function heightOf(proof: Proof<unknown>): number {
  const heights = new Int32Array(proof.length + 1);
  for (const { id, premises } of proof) heights[id] = Math.max(-1, ...premises.map((each) => heights[each] ?? 0)) + 1;
  return heights[proof.length] ?? 0;
}
