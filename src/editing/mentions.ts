// Finds each place where a program names something, and what it means there.

import { ownContract } from "../inputs/contract.ts";
import { partitionPoint, type Source, type Span, textAt } from "../source/source.ts";
import type { Program } from "../syntax/program.ts";
import type { NodeOf, Variable } from "../syntax/tree.ts";
import { type AnyNode, descendants, isBareDeclaration, isCommand, targetOf } from "../syntax/walk.ts";

export interface Mention {
  readonly span: Span;
  readonly role: "variable";
  /** All mentions of one thing have the same, and no other mention has. */
  readonly meaning: unknown;
  /** It brings the thing into being. A variable that nothing declares comes from its first assignment. */
  readonly defines: boolean;
}

/** In the order of the text. */
export function mentionsIn(program: Program): Mention[] {
  const { inputs, outputs, requires, ensures, cases } = ownContract(program);
  const inCases = cases.flatMap(({ given, expected }) => [...given, ...expected]).map(({ target }) => target);
  const nodes = descendants([...inputs, ...outputs, ...requires, ...ensures, ...inCases, ...program.body]);
  const definers = definersIn(nodes, inputs);
  const variables = nodes.flatMap((node): Mention | [] =>
    // The tree also has variables that the text does not spell, as in a dialect's shorthands.
    node.kind === "variable" && textAt(program.source, node.span).normalize() === node.name
      ? { span: node.span, role: "variable", meaning: node.name, defines: definers.has(node.span.start) }
      : [],
  );
  const all = [...variables, ...boundNames(program.source, nodes)].sort((a, b) => a.span.start - b.span.start);
  // One place can stand twice in the tree: `i++` both reads and writes its `i`.
  return all.filter(({ span }, at) => span.start !== all[at - 1]?.span.start);
}

/** The mention that the cursor is in, or just after. */
export function mentionAt(mentions: readonly Mention[], offset: number): Mention | undefined {
  const mention = mentions[partitionPoint(mentions, ({ span }) => span.start <= offset) - 1];
  return mention && offset <= mention.span.end ? mention : undefined;
}

/** Where each declaration's name starts, and the first target of each variable that has no declaration. */
function definersIn(nodes: readonly AnyNode[], inputs: readonly Variable[]): Set<number> {
  const declares = (node: AnyNode): boolean => node.kind === "declare" || (isCommand(node) && isBareDeclaration(node));
  const definers = [...inputs, ...nodes.filter(declares).flatMap((node) => targetOf(node) ?? [])];
  const defined = new Set(definers.map(({ name }) => name));
  for (const target of nodes.map(targetOf)) {
    if (!target || defined.has(target.name)) continue;
    defined.add(target.name);
    definers.push(target);
  }
  return new Set(definers.map(({ span }) => span.start));
}

/** The names that quantifiers bind, as `k` in `forall k in 0..n: a[k] > 0`. The `nodes` come parents first. */
function boundNames(source: Source, nodes: readonly AnyNode[]): Mention[] {
  const quantifiers: NodeOf<"quantifier">[] = [];
  return nodes.flatMap((node): Mention | [] => {
    if (node.kind === "quantifier") {
      quantifiers.push(node);
      return { span: nameSpanOf(source, node), role: "variable", meaning: node, defines: true };
    }
    if (node.kind !== "bound") return [];
    const meaning = quantifiers.findLast(({ name, body }) => name === node.name && covers(body.span, node.span.start));
    return { span: node.span, role: "variable", meaning, defines: false };
  });
}

function nameSpanOf(source: Source, { span, name, body }: NodeOf<"quantifier">): Span {
  const words = textAt(source, { start: span.start, end: body.span.start }).matchAll(/[\p{L}\p{M}\d_']+/gu);
  const word = [...words].find((each) => each.index > 0 && each[0].normalize() === name);
  const start = span.start + (word?.index ?? 0);
  return { start, end: start + (word?.[0].length ?? 0) };
}

function covers({ start, end }: Span, offset: number): boolean {
  return start <= offset && offset < end;
}
