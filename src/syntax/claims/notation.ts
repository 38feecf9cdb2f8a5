// The operators of claims, from the weakest to the strongest.
//
// formula = formula ( "<==>" | "==>" | "or" | "and" ) formula | "not" formula | sum { comparison sum }
// sum     = sum ( "+" | "-" | "*" | "/" | "%" ) sum | "-" sum | sum "^" sum | operand { "!" | "[" sum "]" }

import { joinSpans } from "../../source/source.ts";
import type { ArithmeticOperator, Comparison } from "../../values/integer.ts";
import { arithmetic, COMPARISONS } from "../expressions.ts";
import type { Parser } from "../parser.ts";
import { type Expression, ONLY } from "../tree.ts";
import { typesOf } from "../walk.ts";
import { type NotationRules, operand } from "./operands.ts";
import { as, asCondition, asInteger, COLLECTIONS } from "./types.ts";

type Infix = "<==>" | "==>" | "or" | "and" | "comparison" | ArithmeticOperator;

const STRENGTH: Readonly<Record<Infix | "not" | "negate", number>> = {
  "<==>": 1,
  "==>": 2,
  or: 3,
  and: 4,
  not: 5,
  comparison: 6,
  "+": 7,
  "-": 7,
  "*": 8,
  "/": 8,
  "%": 8,
  negate: 9,
  "^": 10,
};
const SIGNS: readonly Infix[] = ["<==>", "==>", "+", "-", "*", "/", "%", "^"];

/** An expression of any type. A name alone may be anything. */
export function formula(parser: Parser): Expression {
  parser.resetOperators();
  return above(0, rulesOf(parser, new Set()));
}

function rulesOf(parser: Parser, bound: ReadonlySet<string>): NotationRules {
  const rules: NotationRules = {
    parser,
    bound,
    binding: (names) => rulesOf(parser, new Set([...bound, ...names])),
    formula: () => parser.nested("expressions", () => above(0, rules)),
    sum: () =>
      asInteger(
        parser,
        parser.nested("expressions", () => above(STRENGTH.comparison, rules)),
      ),
  };
  return rules;
}

/** As much as is joined by operators that are stronger than `floor`. */
function above(floor: number, rules: NotationRules): Expression {
  const { parser } = rules;
  let left = prefixed(rules);
  for (let infix = infixAt(parser); infix && STRENGTH[infix] > floor; infix = infixAt(parser)) {
    if (infix === "comparison") {
      left = comparison(rules, left);
      continue;
    }
    parser.advance();
    parser.countOperator();
    const toTheRight = infix === "==>" || infix === "^";
    const right = toTheRight ? below(STRENGTH[infix] - 1, rules) : above(STRENGTH[infix], rules);
    left = joined(parser, infix, left, right);
  }
  return left;
}

/** The same, one level of nesting down. */
function below(floor: number, rules: NotationRules): Expression {
  return rules.parser.nested("expressions", () => above(floor, rules));
}

function infixAt(parser: Parser): Infix | undefined {
  const { text } = parser.token;
  const { and, or } = parser.dialect.spelling;
  if (text === "implies") return "==>";
  if (and.includes(text)) return "and";
  if (or.includes(text)) return "or";
  return comparisonAt(parser) ? "comparison" : SIGNS.find((sign) => sign === text);
}

function comparisonAt({ dialect, token }: Parser): Comparison | undefined {
  return COMPARISONS.find((each) => dialect.spelling[each].includes(token.text));
}

function joined(
  parser: Parser,
  infix: Exclude<Infix, "comparison">,
  first: Expression,
  second: Expression,
): Expression {
  if (STRENGTH[infix] > STRENGTH.comparison) {
    return arithmetic(parser, infix as ArithmeticOperator, asInteger(parser, first), asInteger(parser, second));
  }
  const span = joinSpans(first.span, second.span);
  const [left, right] = [asCondition(parser, first), asCondition(parser, second)];
  if (infix === "and" || infix === "or")
    return { kind: "logic", span, operator: infix, shortCircuit: true, left, right };
  return infix === "==>"
    ? { kind: "implies", span, left, right }
    : { kind: "equal", span, operator: "==", left, right };
}

function comparison(rules: NotationRules, left: Expression): Expression {
  const { parser } = rules;
  const [operators, operands]: [Comparison[], Expression[]] = [[], [left]];
  for (let sign = comparisonAt(parser); sign; sign = comparisonAt(parser)) {
    parser.advance();
    parser.countOperator();
    operators.push(sign);
    operands.push(above(STRENGTH.comparison, rules));
  }
  const [operator, right] = [operators[0] as Comparison, operands.at(-1) as Expression];
  const span = joinSpans(left.span, right.span);
  if (operators.length > 1)
    return { kind: "chain", span, operators, operands: operands.map((each) => asInteger(parser, each)) };
  const known = [typesOf(left), typesOf(right)].find(({ length }) => length === 1);
  if (known === ONLY.int || (operator !== "==" && operator !== "!=")) {
    return { kind: "compare", span, operator, left: asInteger(parser, left), right: asInteger(parser, right) };
  }
  if (!known) return { kind: "equal", span, operator, left, right };
  const types = known === ONLY.bool ? known : COLLECTIONS;
  return { kind: "equal", span, operator, left: as(parser, left, types), right: as(parser, right, types) };
}

function prefixed(rules: NotationRules): Expression {
  const { parser } = rules;
  const start = parser.token;
  if (parser.acceptSpelling("not")) {
    const operand = asCondition(parser, below(STRENGTH.not, rules));
    return { kind: "not", span: parser.spanFrom(start), operand };
  }
  if (!parser.accept("-")) return postfixed(rules);
  const operand = asInteger(parser, below(STRENGTH.negate, rules));
  return { kind: "negate", span: parser.spanFrom(start), operand, unbounded: true };
}

function postfixed(rules: NotationRules): Expression {
  const { parser } = rules;
  let node = operand(rules);
  // On the next line, a `[` may start a labelled command.
  while ((parser.at("!") || parser.at("[")) && parser.onOneLine(parser.previous, parser.token)) {
    parser.countOperator();
    if (parser.advance().text === "[") node = indexed(rules, node);
    else node = { kind: "call", span: parser.spanFrom(node.span), name: "fact", operands: [asInteger(parser, node)] };
  }
  return node;
}

function indexed(rules: NotationRules, node: Expression): Expression {
  const { parser } = rules;
  const collection = as(parser, node, COLLECTIONS);
  const index = rules.sum();
  parser.expect("]");
  const shared = {
    span: parser.spanFrom(node.span),
    index,
    ...(parser.dialect.grammar.unsetIsZero && { grows: true as const }),
  };
  return collection.kind === "variable"
    ? { kind: "cell", array: collection, ...shared }
    : { kind: "member", collection, ...shared };
}
