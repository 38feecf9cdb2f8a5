// The changes of one step's expressions: another operator, a value that is off by one, another variable, and so on.

import type { Span } from "../source/source.ts";
import type { Dialect } from "../syntax/dialect.ts";
import { mapOperands } from "../syntax/rewrite.ts";
import { type Expression, type NodeOf, ONLY, type Variable } from "../syntax/tree.ts";
import { expressionsOf, isSum, lentBy, operandsOf, targetOf, ungrouped } from "../syntax/walk.ts";
import type { ArithmeticOperator, Comparison } from "../values/integer.ts";
import type { Change, Step } from "./change.ts";
import { arithmetic, bracketed, comparison, hasCall, integer, kept, logic, negation, type Piece } from "./pieces.ts";
import { holdsNoValue, type Stock, usedAs } from "./stock.ts";

/** An expression in a step. */
interface Site {
  readonly node: Expression;
  readonly parent: Expression | undefined;
  readonly step: Step;
  /** The step with another expression here. */
  readonly put: (other: Expression) => Step;
}

type Rule = (site: Site, stock: Stock) => Piece[];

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
  const sites = [
    ...(target && step.kind !== "declare" && !target.declared ? [target] : []),
    ...expressionsOf(step),
  ].flatMap((root) => {
    const field = Object.entries(step).find(([, value]) => value === root)?.[0] as string;
    return below(root, undefined, (other) => ({ ...step, [field]: other }));
  });
  return holdsNoValue(step) ? [] : sites;
}

/** Whether the site holds what is written, and not a value. */
function isTarget({ node, parent, step }: Site): boolean {
  if (parent?.kind === "invoke") return lentBy(parent).includes(node as Variable);
  return node === targetOf(step) || (step.kind === "perform" && !parent);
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
  // Calls are made in the order of their spans, so two of them cannot change places in the tree alone.
  if (hasCall(node.left) && hasCall(node.right)) return [left, right];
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
  const target = kept(usedAs(step.target, { accepts: ONLY.int }));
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
  return [...others.map(kept), ...(type === "int" ? [integer(0, node.span), integer(1, node.span)] : [])];
};

function isSameName(a: Expression, b: Expression): boolean {
  return a.kind === "variable" && b.kind === "variable" && a.name === b.name;
}

/** The usual slips, the likeliest first. */
export const SLIPS: readonly Rule[] = [
  otherOperator,
  offByOne,
  regrouped,
  otherOperands,
  negated,
  accumulated,
  otherTerm,
];

/** `i < n` for `i < n / 2`. */
const oneMoreOperand: Rule = (site, stock) => {
  const { node, parent, step } = site;
  if (!isInteger(site, stock)) return [];
  const { dialect } = stock.program;
  const terms = [...stock.termsNear(step.span.start, "int").map(kept), integer(2, node.span)];
  const operators = operatorsOf(dialect).filter((operator) => !isSum(parent) || !"+-".includes(operator));
  return operators.flatMap((operator) => terms.map((term) => arithmetic(dialect, kept(node), operator, term)));
};

const oneMoreCondition: Rule = ({ node, parent, step }, stock) => {
  if (parent || step.kind !== "test") return [];
  const { dialect } = stock.program;
  return conditionsNear(stock, step.span).flatMap((other) => [
    logic(dialect, other, "and", kept(node)),
    logic(dialect, kept(node), "or", other),
  ]);
};

/** Slips with so many ways to mend them that one may help by chance. They count only if they leave no failure. */
export const OMISSIONS: readonly Rule[] = [oneMoreOperand, oneMoreCondition];

const COMPARED_TERMS = 7;

/** The booleans nearby, and each comparison of a term nearby with another, with 0 or with 1. */
export function conditionsNear(stock: Stock, span: Span): Piece[] {
  const { dialect } = stock.program;
  const terms = stock.termsNear(span.start, "int").slice(0, COMPARED_TERMS).map(kept);
  const compared = terms.flatMap((left, at) =>
    [integer(0, span), integer(1, span), ...terms.slice(at + 1)].flatMap((right) =>
      COMPARISONS.map((operator) => comparison(dialect, left, operator, right)),
    ),
  );
  return [...stock.termsNear(span.start, "bool").flatMap((term) => [kept(term), negation(dialect, term)]), ...compared];
}
