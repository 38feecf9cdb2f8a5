// The expression grammar that the dialects share.
//
// A `(` may open a number or a condition. Rather than try both, the boolean rules let a number pass
// up through them, and whoever needs a condition checks for one afterwards.

import { replacing } from "../source/fixes.ts";
import { MAX_BITS } from "../source/limits.ts";
import { joinSpans, type Span } from "../source/source.ts";
import { grouped, oneLine } from "../source/text.ts";
import type { CollectionType } from "../values/collection.ts";
import { type ArithmeticOperator, type Comparison, parseInteger, parseUnbounded } from "../values/integer.ts";
import { meantAsTruth } from "./mistakes/wrongWords.ts";
import type { Parser } from "./parser.ts";
import { type Expression, INT_OR_BOOL, ONLY, type Query, type Type } from "./tree.ts";
import { typesOf, ungrouped } from "./walk.ts";

export const COMPARISONS: readonly Comparison[] = ["<=", ">=", "==", "!=", "<", ">"];
const EQUALITIES: readonly Comparison[] = ["==", "!="];

export function aexp(parser: Parser): Expression {
  parser.resetOperators();
  return sum(parser);
}

export function bexp(parser: Parser): Expression {
  return asCondition(parser, eitherExp(parser));
}

/** `aexp | bexp`. A name alone comes back as an integer. */
export function eitherExp(parser: Parser): Expression {
  parser.resetOperators();
  return logic(parser);
}

/** If the expression is a name or a call alone, perhaps in parentheses, lets it have any of the given types. */
export function accepting(node: Expression, accepts: readonly Type[]): Expression {
  if (node.kind === "group") return { ...node, operand: accepting(node.operand, accepts) };
  return isUntyped(node) ? ({ ...node, accepts } as Expression) : node;
}

/** `keyword NAME`, if that is next. */
export function query(parser: Parser, keyword: string, query: Query, accepts: readonly Type[]): Expression | undefined {
  const start = parser.token;
  if (!parser.acceptBeforeName(keyword)) return undefined;
  const operand = parser.variable(accepts);
  return { kind: "query", span: parser.spanFrom(start), query, operand };
}

/** `open aexp { "," aexp } close` */
export function list(parser: Parser, type: "array" | "set"): Expression {
  const start = parser.token;
  const [open, close] = type === "array" ? ["[", "]"] : ["{", "}"];
  parser.expect(open);
  if (parser.at(close)) throw parser.unexpected("a number or a name", "a list needs at least one member");
  const elements = [aexp(parser)];
  while (parser.accept(",")) elements.push(aexp(parser));
  if (!parser.accept(close)) throw parser.unexpected([",", close]);
  return { kind: "list", span: parser.spanFrom(start), type, elements };
}

export function emptyCollection(type: CollectionType, span: Span): Expression {
  return { kind: "list", span, type, elements: [] };
}

/** `open rule close` */
export function enclosed(
  parser: Parser,
  open: string,
  rule: (parser: Parser) => Expression,
  close: string,
): Expression {
  parser.expect(open);
  const inner = rule(parser);
  parser.expect(close);
  return inner;
}

/** `bterm { or bterm }`, where `bterm = bfact { and bfact }`. */
function logic(parser: Parser, operator: "and" | "or" = "or"): Expression {
  const { spelling, grammar } = parser.dialect;
  let left = operator === "or" ? logic(parser, "and") : booleanFactor(parser);
  while (spelling[operator].some((text) => parser.at(text))) {
    left = asCondition(parser, left);
    parser.advance();
    parser.countOperator();
    const right = asCondition(parser, operator === "or" ? logic(parser, "and") : booleanFactor(parser));
    const span = joinSpans(left.span, right.span);
    left = { kind: "logic", span, operator, shortCircuit: grammar.shortCircuit, left, right };
  }
  return left;
}

function booleanFactor(parser: Parser): Expression {
  const { grammar } = parser.dialect;
  const start = parser.token;
  if (parser.acceptSpelling("not")) {
    const operand = parser.nested("expressions", grammar.notTakes === "rest" ? logic : booleanFactor);
    return { kind: "not", span: parser.spanFrom(start), operand: asCondition(parser, operand) };
  }
  const first =
    truthConstant(parser) ?? grammar.booleanFactor?.(parser) ?? (parser.at("(") ? group(parser, logic) : undefined);
  const isBoolean = first !== undefined && isCondition(first);
  if (isBoolean && !grammar.comparesBooleans) return first;

  const left = isBoolean ? first : sum(parser, first);
  const operator = (isBoolean ? EQUALITIES : COMPARISONS).find((each) => parser.acceptSpelling(each));
  if (!operator) return left;
  parser.countOperator();
  const mayBeBoolean =
    grammar.comparesBooleans && (operator === "==" || operator === "!=") && (isBoolean || isUntyped(left));
  const right = mayBeBoolean ? sumOrBoolean(parser) : sum(parser);
  if (COMPARISONS.some((each) => parser.dialect.spelling[each].some((text) => parser.at(text)))) {
    const hint = `join two comparisons with \`${parser.dialect.spelling.and[0]}\``;
    throw parser.error(parser.token, { message: "comparisons cannot be chained", hint });
  }
  const span = joinSpans(left.span, right.span);
  if (mayBeBoolean && (isBoolean || isCondition(right))) {
    return { kind: "equal", span, operator, left: asCondition(parser, left), right: asCondition(parser, right) };
  }
  if (!mayBeBoolean || !isUntyped(right)) return { kind: "compare", span, operator, left, right };
  return { kind: "equal", span, operator, left: accepting(left, INT_OR_BOOL), right: accepting(right, INT_OR_BOOL) };
}

function sumOrBoolean(parser: Parser): Expression {
  const first = truthConstant(parser) ?? (parser.at("(") ? group(parser, logic) : undefined);
  return first && isCondition(first) ? first : sum(parser, first);
}

function truthConstant(parser: Parser): Expression | undefined {
  const start = parser.token;
  const truth = parser.isName() ? undefined : (["true", "false"] as const).find((each) => parser.acceptSpelling(each));
  return truth && { kind: "boolean", span: parser.spanFrom(start), value: truth === "true" };
}

/** A name or a call has whatever type its place needs. */
function isUntyped(node: Expression): boolean {
  const { kind } = ungrouped(node);
  return kind === "variable" || kind === "invoke";
}

export function isCondition(node: Expression): boolean {
  return typesOf(node)[0] === "bool";
}

/** The constant that a name alone spells, where a dialect does not reserve `True` and `False`. */
export function truthIn(parser: Parser, node: Expression): Expression | undefined {
  if (node.kind === "group") {
    const operand = truthIn(parser, node.operand);
    return operand && { ...node, operand };
  }
  if (node.kind !== "variable") return undefined;
  const truth = (["true", "false"] as const).find((each) => parser.dialect.spelling[each].includes(node.name));
  return truth && { kind: "boolean", span: node.span, value: truth === "true" };
}

/** A `tt` or an `ff` that nothing sets would read 0. */
export function refuseBookTruth(parser: Parser, span: Span, name: string): void {
  const { dialect } = parser;
  if (!dialect.lexicon.notBooleans?.has(name)) return;
  throw parser.error(span, {
    message: `\`${name}\` is not a truth value in ${dialect.name}`,
    ...meantAsTruth(dialect, { span: { start: span.start, end: span.end }, name }),
  });
}

function asCondition(parser: Parser, node: Expression): Expression {
  if (isCondition(node)) return node;
  const { dialect } = parser;
  const inner = ungrouped(node);
  if (inner.kind === "variable") refuseBookTruth(parser, inner.span, inner.name);
  const truth = truthIn(parser, node);
  if (truth) return truth;
  if (isUntyped(inner) && dialect.grammar.bareBooleans) return accepting(node, ONLY.bool);
  const foreign = dialect.grammar.foreign?.(parser);
  if (foreign) throw parser.refuse(foreign);

  const closers = [")", ";", "then", "do", "{", ...dialect.spelling.and, ...dialect.spelling.or];
  if (!parser.atEnd() && !closers.some((text) => parser.at(text))) throw parser.unexpected("a comparison");
  const text = oneLine(parser.source.text.slice(inner.span.start, inner.span.end), 40);
  const compare = `compare it with something, as in \`${text} ${dialect.spelling["!="][0]} 0\``;
  if (inner.kind !== "variable") {
    throw parser.error(node.span, { message: `\`${text}\` is a number, not a condition`, hint: compare });
  }
  const asBoolean = dialect.advice.use.bool?.replaceAll("NAME", text);
  const remedy = meantAsTruth(dialect, inner) ?? {
    hint: asBoolean ? `${asBoolean}; if it is a number, ${compare}` : compare,
  };
  throw parser.error(inner.span, { message: `a name alone is not a condition in ${dialect.name}`, ...remedy });
}

/** `term { ( "+" | "-" ) term }`. `first` is a factor that the caller has already read. */
export function sum(parser: Parser, first?: Expression): Expression {
  const terms = [term(parser, first)];
  const operators: ArithmeticOperator[] = [];
  while (parser.at("+") || parser.at("-")) {
    operators.push(parser.advance().text as ArithmeticOperator);
    parser.countOperator();
    terms.push(term(parser));
  }
  return parser.dialect.grammar.sumsGroup === "left"
    ? terms.reduce((left, right, at) => arithmetic(parser, operators[at - 1] as ArithmeticOperator, left, right))
    : terms.reduceRight((right, left, at) => arithmetic(parser, operators[at] as ArithmeticOperator, left, right));
}

function term(parser: Parser, first?: Expression): Expression {
  let left = first ?? factor(parser);
  for (;;) {
    const operator = parser.dialect.grammar.products.find((each) => parser.accept(each));
    if (!operator) return left;
    parser.countOperator();
    left = arithmetic(parser, operator, left, factor(parser));
  }
}

export function arithmetic(
  parser: Parser,
  operator: ArithmeticOperator,
  left: Expression,
  right: Expression,
): Expression {
  const span = joinSpans(left.span, right.span);
  // Written out twice, because a copy with a field added takes several times the memory.
  return parser.dialect.grammar.unbounded
    ? { kind: "arithmetic", span, operator, left, right, unbounded: true }
    : { kind: "arithmetic", span, operator, left, right };
}

/** `INT | NAME "[" aexp "]" | NAME | "(" aexp ")"`, after the dialect's own factors. */
export function factor(parser: Parser): Expression {
  const own = parser.dialect.grammar.factor?.(parser);
  if (own) return own;
  if (parser.at("(")) return group(parser, sum);
  if (!parser.isName()) return integer(parser);
  if (!parser.at("[", parser.peek())) return parser.variable(ONLY.int);
  const array = parser.variable(ONLY.array);
  parser.expect("[");
  const index = parser.nested("expressions", sum);
  parser.expect("]");
  return { kind: "cell", span: parser.spanFrom(array.span), array, index };
}

function group(parser: Parser, rule: (parser: Parser) => Expression): Expression {
  const start = parser.advance();
  const operand = parser.nested("expressions", rule);
  parser.expect(")");
  return { kind: "group", span: parser.spanFrom(start), operand };
}

/** The name that is next, with its index or the collection that it asks about. */
function operandAhead(parser: Parser): string {
  const { text } = parser.token;
  const next = parser.peek();
  const asks = parser.dialect.lexicon.keywords.has(text) && parser.isName(next);
  return oneLine(asks ? `${text} ${next.text}` : text, 40) + (next.text === "[" ? "[...]" : "");
}

/** Digits, with an optional `-` before them. */
export function integer(parser: Parser): Expression {
  const start = parser.token;
  const negative = parser.accept("-");
  if (negative && (parser.isName() || parser.at("("))) {
    const operand = parser.at("(") ? "(...)" : operandAhead(parser);
    const message = `${parser.dialect.name} has no \`-\` before ${parser.at("(") ? "parentheses" : "a name"}`;
    const span = joinSpans(start, parser.token);
    const last = operand.includes(" ") ? parser.peek() : parser.token;
    const fixes = /\.\.\.|…/.test(operand)
      ? undefined
      : [replacing(parser.source, joinSpans(start, last), `(0 - ${operand})`)];
    throw parser.error(span, { message, hint: `write \`(0 - ${operand})\``, fixes });
  }
  if (parser.token.kind !== "number") throw parser.unexpected("a number or a name");
  const digits = parser.advance().text;
  if (parser.at(".") && parser.peek().kind === "number") {
    throw parser.error(joinSpans(start, parser.peek()), { message: `${parser.dialect.name} has whole numbers only` });
  }
  const span = parser.spanFrom(start);
  if (!parser.dialect.grammar.unbounded || digits.length < 16) {
    const { value, wraps } = parseInteger(digits, negative);
    return { kind: "integer", span, value, wraps };
  }
  const value = parseUnbounded(digits);
  if (value !== "limit") return { kind: "integer", span, value, wraps: false };
  throw parser.error(
    span,
    { message: `this integer has more than ${grouped(MAX_BITS)} bits, the most that impdb allows` },
    "limit",
  );
}
