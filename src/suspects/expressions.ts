// The changes of one step's expressions: another operator, a value that is off by one, another variable, and so on.

import type { Span } from "../source/source.ts";
import type { Dialect } from "../syntax/dialect.ts";
import { mapOperands } from "../syntax/rewrite.ts";
import { type Expression, type NodeOf, ONLY, type Variable } from "../syntax/tree.ts";
import { spelt } from "../syntax/vocabulary.ts";
import { expressionsOf, operandsOf, targetOf, ungrouped } from "../syntax/walk.ts";
import type { ArithmeticOperator, Comparison, Int } from "../values/integer.ts";
import type { Change, Phrase, Step } from "./change.ts";
import type { Stock } from "./stock.ts";

/** An expression, and how to write it. */
export interface Piece {
  readonly node: Expression;
  readonly text: Phrase;
}

/** An expression in a step. */
interface Site {
  readonly node: Expression;
  readonly parent: Expression | undefined;
  readonly step: Step;
  /** The step with another expression here. */
  readonly put: (other: Expression) => Step;
}

export type Rule = (site: Site, stock: Stock) => Piece[];

export function* expressionChanges(stock: Stock, rules: readonly Rule[]): Generator<Change> {
  const sites = stock.steps.flatMap(sitesOf);
  for (const rule of rules) {
    for (const site of sites) {
      for (const { node, text } of rule(site, stock)) {
        yield { kind: "expression", old: site.step, by: site.put(node), span: site.node.span, text };
      }
    }
  }
}

function sitesOf(step: Step): Site[] {
  const below = (node: Expression, parent: Site["parent"], put: Site["put"]): Site[] => [
    { node, parent, step, put },
    ...operandsOf(node).flatMap((operand) =>
      below(operand, node, (other) => put(mapOperands(node, (each) => (each === operand ? other : each)))),
    ),
  ];
  const target = targetOf(step);
  const sites = [...(target && step.kind !== "declare" ? [target] : []), ...expressionsOf(step)].flatMap((root) => {
    const field = Object.entries(step).find(([, value]) => value === root)?.[0] as string;
    return below(root, undefined, (other) => ({ ...step, [field]: other }));
  });
  // The text of `int a, b` or `stack s` holds no value to change.
  return ("form" in step && step.form === "declaration") || "bare" in step ? [] : sites;
}

export function kept(node: Expression): Piece {
  return { node, text: (quote) => quote(node) };
}

export function integer(value: Int, span: Span): Piece {
  return { node: { kind: "integer", span, value, wraps: false }, text: () => `${value}` };
}

export function arithmetic(dialect: Dialect, left: Piece, operator: ArithmeticOperator, right: Piece): Piece {
  const { unbounded } = dialect.grammar;
  const { span } = left.node;
  const node = { kind: "arithmetic", span, operator, left: left.node, right: right.node, unbounded } as const;
  return { node, text: infix(left, spelt(dialect, operator), right) };
}

function comparison(dialect: Dialect, left: Piece, operator: Comparison, right: Piece): Piece {
  const node = { kind: "compare", span: left.node.span, operator, left: left.node, right: right.node } as const;
  return { node, text: infix(left, dialect.spelling[operator][0], right) };
}

function logic(dialect: Dialect, left: Piece, operator: "and" | "or", right: Piece): Piece {
  const [{ shortCircuit }, { span }] = [dialect.grammar, left.node];
  const node = { kind: "logic", span, operator, shortCircuit, left: left.node, right: right.node } as const;
  return { node, text: infix(left, dialect.spelling[operator][0], right) };
}

export function negation(dialect: Dialect, operand: Expression): Piece {
  if (operand.kind === "not") return kept(operand.operand);
  const [not] = dialect.spelling.not;
  const node = { kind: "not", span: operand.span, operand } as const;
  return { node, text: (quote) => `${not}${/\w$/.test(not) ? " " : ""}${quote(operand)}` };
}

function infix(left: Piece, sign: string, right: Piece): Phrase {
  return (quote) => `${left.text(quote)} ${sign} ${right.text(quote)}`;
}

function bracketed({ node, text }: Piece): Piece {
  return { node, text: (quote) => `(${text(quote)})` };
}

function isTarget({ node, step }: Site): boolean {
  return node === targetOf(step);
}

function isSum(node: Expression | undefined): boolean {
  return node?.kind === "arithmetic" && (node.operator === "+" || node.operator === "-");
}

function isInteger(site: Site, stock: Stock): boolean {
  return !isTarget(site) && site.node.kind !== "group" && stock.typeOf(site.node) === "int";
}

function operatorsOf({ grammar }: Dialect): ArithmeticOperator[] {
  return ["+", "-", ...grammar.products.filter((operator) => operator !== "^")];
}

const COMPARISONS: readonly Comparison[] = ["<", "<=", ">", ">=", "==", "!="];

const otherOperator: Rule = ({ node }, { program: { dialect } }) => {
  if (node.kind === "boolean") {
    return [{ node: { ...node, value: !node.value }, text: () => dialect.spelling[`${!node.value}`][0] }];
  }
  if (!("left" in node)) return [];
  const [left, right] = [kept(node.left), kept(node.right)];
  if (node.kind === "logic") return [logic(dialect, left, node.operator === "and" ? "or" : "and", right)];
  if (node.kind === "arithmetic") {
    const others = operatorsOf(dialect).filter((operator) => operator !== node.operator);
    return others.map((operator) => arithmetic(dialect, left, operator, right));
  }
  if (node.kind !== "compare" && node.kind !== "equal") return [];
  const others = COMPARISONS.filter((operator) => operator !== node.operator);
  return others.map((operator) => comparison(dialect, left, operator, right));
};

/** A sum is shifted as a whole, since to shift each of its operands would come to the same. */
const offByOne: Rule = (site, stock) => {
  const { node, parent } = site;
  if (node.kind === "integer" && typeof node.value === "number") {
    return [integer(node.value + 1, node.span), integer(node.value - 1, node.span)];
  }
  if (!isInteger(site, stock) || isSum(parent)) return [];
  const one = integer(1, node.span);
  return (["+", "-"] as const).map((operator) => arithmetic(stock.program.dialect, kept(node), operator, one));
};

const otherOperands: Rule = ({ node }, { program: { dialect } }) => {
  if (node.kind === "not" || node.kind === "negate") return [kept(node.operand)];
  if (node.kind === "cell") return [kept(node.index)];
  if (node.kind !== "arithmetic" && node.kind !== "logic") return [];
  const [left, right] = [kept(node.left), kept(node.right)];
  if (node.kind === "logic") return [logic(dialect, right, node.operator, left), left, right];
  const commutes = node.operator === "+" || node.operator === "*";
  return [...(commutes ? [] : [arithmetic(dialect, right, node.operator, left)]), left, right];
};

/** `a + b / 2` for `(a + b) / 2`, and the other way round. */
const regrouped: Rule = ({ node }, { program: { dialect } }) => {
  if (node.kind !== "arithmetic" && node.kind !== "logic") return [];
  type Binary = NodeOf<"arithmetic" | "logic">;
  const join = (left: Piece, by: Binary, right: Piece): Piece =>
    by.kind === "logic" ? logic(dialect, left, by.operator, right) : arithmetic(dialect, left, by.operator, right);
  const [left, right] = [ungrouped(node.left), ungrouped(node.right)];
  return [
    left.kind === node.kind && join(kept(left.left), left, bracketed(join(kept(left.right), node, kept(node.right)))),
    right.kind === node.kind &&
      join(bracketed(join(kept(node.left), node, kept(right.left))), right, kept(right.right)),
  ].filter((piece) => piece !== false);
};

const negated: Rule = ({ node, parent, step }, { program: { dialect } }) => {
  const isCondition = parent ? parent.kind === "logic" : step.kind === "test";
  return isCondition && ["variable", "query", "logic"].includes(ungrouped(node).kind) ? [negation(dialect, node)] : [];
};

/** `sum := a[i]` for `sum := sum + a[i]`. */
const accumulated: Rule = (site, stock) => {
  const { node, parent, step } = site;
  if (parent || step.kind !== "assign" || !isInteger(site, stock)) return [];
  const target = kept({ ...step.target, accepts: ONLY.int });
  return (["+", "*"] as const).map((operator) => arithmetic(stock.program.dialect, target, operator, kept(node)));
};

const otherTerm: Rule = (site, stock) => {
  const { node, parent, step } = site;
  if (!["variable", "integer", "cell", "query"].includes(node.kind)) return [];
  const type = stock.typeOf(node);
  const others = stock.termsNear(step.span.start, type).filter((term) => !isSameName(term, node));
  if (!isInteger(site, stock) && (parent || isTarget(site) || type !== "bool")) {
    const variables = others.filter((term) => term.kind === "variable");
    return node.kind === "variable" ? variables.map((term) => kept(usedAs(term, node))) : [];
  }
  const terms = others.map((term) => (term.kind === "variable" ? { ...term, accepts: ONLY[type] } : term));
  return [...terms.map(kept), ...(type === "int" ? [integer(0, node.span), integer(1, node.span)] : [])];
};

function isSameName(a: Expression, b: Expression): boolean {
  return a.kind === "variable" && b.kind === "variable" && a.name === b.name;
}

function usedAs(variable: Variable, { accepts, unsetIsZero }: Variable): Variable {
  return { ...variable, accepts, unsetIsZero };
}

/** The usual slips, the likeliest first. */
export const SLIPS: readonly Rule[] = [otherOperator, offByOne, otherOperands, regrouped, negated, accumulated, otherTerm];
