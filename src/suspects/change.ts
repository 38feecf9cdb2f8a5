// One small change of a program: what it makes of the tree, and which lines it belongs to.

import { lineOf, positionAt, type Source, type Span } from "../source/source.ts";
import type { Block, Command, Loop, NodeOf, SimpleCommand, Test } from "../syntax/tree.ts";
import type { AnyNode } from "../syntax/walk.ts";
import type { Place } from "./places.ts";

export type Step = SimpleCommand | Test;

/** Writes a new piece of code. `quote` gives the text of a node that the program has. */
export type Phrase = (quote: (node: AnyNode) => string) => string;

export type Change =
  /** `by` is the step with another expression at `span`. */
  | { readonly kind: "expression"; readonly old: Step; readonly by: Step; readonly span: Span; readonly text: Phrase }
  | { readonly kind: "form"; readonly old: Loop | NodeOf<"if">; readonly by: Loop | NodeOf<"if"> }
  /** A command put under a condition. */
  | { readonly kind: "form"; readonly old: Command; readonly by: NodeOf<"if">; readonly text: Phrase }
  | { readonly kind: "misplaced"; readonly old: Command; readonly from: Place; readonly to: Place }
  | { readonly kind: "extra"; readonly old: Command; readonly from: Place }
  | { readonly kind: "missing"; readonly commands: Block; readonly to: Place; readonly text: Phrase };

export function applyChange(body: Block, change: Change): Block {
  const step = <T extends AnyNode | undefined>(node: T): T =>
    "by" in change && node === change.old ? (change.by as T) : node;
  const block = (commands: Block): Block => {
    const changed = commands.map((command) => (step(command) === command ? inside(command) : step(command)));
    const from = "from" in change && change.from.block === commands ? change.from.index : changed.length;
    if (!("to" in change) || change.to.block !== commands) return changed.toSpliced(from, 1);
    const { index } = change.to;
    if (change.kind === "missing") return changed.toSpliced(index, 0, ...change.commands);
    changed.splice(index, 0, change.old);
    return changed.toSpliced(index <= from ? from + 1 : from, 1);
  };
  const inside = (node: Command): Command => {
    if (node.kind === "if") {
      return {
        ...node,
        test: step(node.test),
        consequent: block(node.consequent),
        alternative: block(node.alternative),
      };
    }
    if (node.kind === "block" || node.kind === "procedure") return { ...node, body: block(node.body) };
    if (node.kind !== "loop") return node;
    return { ...node, init: step(node.init), test: step(node.test), body: block(node.body), update: step(node.update) };
  };
  return block(body);
}

/** A missing command belongs to the lines before and after its place. */
export function linesOf(source: Source, change: Change): number[] {
  switch (change.kind) {
    case "expression":
      return [lineOf(source, change.span)];
    case "form":
      return [lineOf(source, "text" in change ? change.old.span : change.old.test.span)];
    case "misplaced":
    case "extra":
      return [lineOf(source, change.old.span)];
    case "missing": {
      const { before, after, offset } = change.to;
      const end = before?.span.end ?? (after ? source.text.slice(0, offset).trimEnd().length : offset);
      const offsets = [...(end > 0 ? [end - 1] : []), ...(after ? [offset] : [])];
      return [...new Set(offsets.map((each) => positionAt(source, each).line))];
    }
  }
}
