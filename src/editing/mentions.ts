// Finds each place where a program names something, and what it means there.

import { ownContract } from "../inputs/contract.ts";
import { partitionPoint, type Source, type Span, textAt } from "../source/source.ts";
import type { Program } from "../syntax/program.ts";
import type { Block, NodeOf, Variable } from "../syntax/tree.ts";
import { type AnyNode, descendants, identityOf, ownNodes, writtenAt } from "../syntax/walk.ts";

export interface Mention {
  readonly span: Span;
  readonly role: "variable" | "parameter" | "procedure";
  /** All mentions of one thing have the same, and no other mention has. */
  readonly meaning: unknown;
  /** It brings the thing into being. A variable that nothing declares comes from its first assignment. */
  readonly defines: boolean;
}

/** In the order of the text. */
export function mentionsIn(program: Program): Mention[] {
  const { inputs, outputs, requires, ensures, cases } = ownContract(program);
  const inCases = cases.flatMap(({ given, expected }) => [...given, ...expected]).map(({ target }) => target);
  const nodes = nodesIn([...inputs, ...outputs, ...requires, ...ensures, ...inCases, ...program.body]);
  const definers = definersIn(inputs, program.body);
  const mentions = nodes.flatMap((node): Mention | [] => {
    if (node.kind === "procedure") return { span: node.nameSpan, role: "procedure", meaning: node.id, defines: true };
    if (node.kind === "invoke")
      return { span: node.nameSpan, role: "procedure", meaning: node.procedure, defines: false };
    if (node.kind !== "variable") return [];
    const { span, local } = node;
    const role = !local || local.origin === "declared" || local.origin === "undeclared" ? "variable" : "parameter";
    const defines = local ? local.span.start === span.start : definers.has(span.start);
    return { span: nameWithin(program.source, span, node.name), role, meaning: identityOf(node), defines };
  });
  const all = [...mentions, ...boundNames(program.source, nodes)].sort((a, b) => a.span.start - b.span.start);
  // One place can stand twice in the tree: `i++` both reads and writes its `i`.
  return all.filter(({ span }, at) => span.start !== all[at - 1]?.span.start);
}

/** The mention that the cursor is in, or just after. */
export function mentionAt(mentions: readonly Mention[], offset: number): Mention | undefined {
  const mention = mentions[partitionPoint(mentions, ({ span }) => span.start <= offset) - 1];
  return mention && offset <= mention.span.end ? mention : undefined;
}

/** As `descendants`, and with each definition's parameters. */
export function nodesIn(roots: readonly AnyNode[]): AnyNode[] {
  return descendants(roots).flatMap((node) => [node, ...parametersOf(node)]);
}

export function parametersOf(node: AnyNode): Variable[] {
  return node.kind === "procedure" ? node.parameters.map(({ variable }) => variable) : [];
}

/** Where the program's own variables are declared, or else first written. A write outside all procedures comes first. */
function definersIn(inputs: readonly Variable[], body: Block): Set<number> {
  const outside = ownNodes(body);
  const declared = outside.flatMap((node) =>
    writtenAt(node).filter((each) => each.declared || node.kind === "declare"),
  );
  const definers = [...inputs, ...declared].filter(({ local }) => !local);
  const defined = new Set(definers.map(({ name }) => name));
  for (const target of [...outside, ...descendants(body)].flatMap(writtenAt)) {
    if (target.local || defined.has(target.name)) continue;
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
      return { span: nameWithin(source, node.span, node.name), role: "variable", meaning: node, defines: true };
    }
    if (node.kind !== "bound") return [];
    const meaning = quantifiers.findLast(({ name, body }) => name === node.name && covers(body.span, node.span.start));
    return { span: node.span, role: "variable", meaning, defines: false };
  });
}

/** Where a name stands after a keyword, as in `forall k` or in LIMP's `bool(b)`, which is all one variable. */
function nameWithin(source: Source, span: Span, name: string): Span {
  const text = textAt(source, span);
  const words = text === name ? [] : [...text.matchAll(/[\p{L}\p{M}\d_']+/gu)];
  const word = words.find((each) => each.index > 0 && each[0].normalize() === name);
  return word ? { start: span.start + word.index, end: span.start + word.index + word[0].length } : span;
}

function covers({ start, end }: Span, offset: number): boolean {
  return start <= offset && offset < end;
}
