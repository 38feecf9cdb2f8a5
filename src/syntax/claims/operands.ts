// The operands of claims: constants, names, lists, functions and quantifiers.
//
// operand    = DIGITS | "true" | "false" | NAME | "(" formula ")" | "[" [ sum { "," sum } ] "]"
//            | NAME "(" formula { "," formula } ")" | ( "sum" | "product" | "count" ) "(" NAME range ":" formula ")"
//            | ( "forall" | "exists" ) NAME { "," NAME } [ range ] ":" formula
// range      = "in" sum ".." sum

import { unlessFailure } from "../../source/diagnostic.ts";
import { suggestingNearest } from "../../source/fixes.ts";
import { joinSpans } from "../../source/source.ts";
import { counted, listed, oneLine } from "../../source/text.ts";
import { integer } from "../expressions.ts";
import type { Token } from "../lexicon.ts";
import type { Parser } from "../parser.ts";
import { ALL_TYPES, type Bound, type Expression, type FunctionName, ONLY, type Query } from "../tree.ts";
import { boundsIn, MAX_NAMES } from "./bounds.ts";
import { as, asCondition, asInteger, COLLECTIONS } from "./types.ts";
import { builtInOrOwn, CALLED_WORDS, FUNCTIONS, QUERIES } from "./words.ts";

/** The names that quantifiers have bound here, and the rules for what is nested in an operand. */
export interface NotationRules {
  readonly parser: Parser;
  readonly bound: ReadonlySet<string>;
  readonly binding: (names: readonly string[]) => NotationRules;
  readonly formula: () => Expression;
  readonly sum: () => Expression;
}

type Ends = Readonly<Record<"from" | "to", Bound>>;

const BEFORE_BODY = [":", "::", ",", "."];

export function operand(rules: NotationRules): Expression {
  const { parser } = rules;
  const start = parser.token;
  if (start.kind === "number") return integer(parser);
  const truth = (["true", "false"] as const).find((each) => parser.acceptSpelling(each));
  if (truth) return { kind: "boolean", span: parser.spanFrom(start), value: truth === "true" };
  if (parser.accept("(")) {
    const operand = rules.formula();
    close(parser, start, ")");
    return { kind: "group", span: parser.spanFrom(start), operand };
  }
  if (parser.accept("[")) {
    const elements = parser.at("]") ? [] : separated(parser, rules.sum);
    close(parser, start, "]");
    return { kind: "list", span: parser.spanFrom(start), type: "array", elements };
  }
  const next = parser.peek();
  if ((start.text === "forall" || start.text === "exists") && parser.isName(next)) return quantified(rules, start.text);
  if (!parser.isName()) throw parser.unexpected("a number, a name or a condition");
  if (!parser.onOneLine(start, next)) return name(rules);
  if (next.text === "(") return call(rules);
  // LIMP and KLIMP ask without parentheses, as in `length a`.
  const query = parser.dialect.grammar.bareQueries?.has(start.text) && parser.isName(next) && QUERIES.get(start.text);
  if (!query || next.text === "implies") return name(rules);
  parser.advance();
  return asking(parser, start, query, name(rules));
}

function name({ parser, bound }: NotationRules): Expression {
  const variable = parser.variable(ALL_TYPES);
  if (bound.has(variable.name)) return { kind: "bound", span: variable.span, name: variable.name };
  return parser.dialect.grammar.unsetIsZero ? { ...variable, unsetIsZero: true } : variable;
}

function separated(parser: Parser, rule: () => Expression): Expression[] {
  const items = [rule()];
  while (parser.accept(",")) items.push(rule());
  return items;
}

function close(parser: Parser, open: Token, closer: string): void {
  if (parser.atEnd())
    throw parser.error(open, { message: `this \`${open.text}\` is never closed`, hint: `add its \`${closer}\`` });
  parser.expect(closer);
}

function asking(parser: Parser, start: Token, query: Query, collection: Expression): Expression {
  const types = query === "top" ? ONLY.stack : query === "first" ? ONLY.queue : COLLECTIONS;
  return { kind: "query", span: parser.spanFrom(start), query, operand: as(parser, collection, types) };
}

function call(rules: NotationRules): Expression {
  const { parser } = rules;
  const start = parser.advance();
  const word = start.text;
  const isDefined = parser.dialect.lexicon.procedures?.has(word);
  if (!CALLED_WORDS.includes(word) && word !== "bool") {
    if (isDefined) {
      throw parser.error(start, {
        message: `a claim, a watch or a condition cannot call \`${oneLine(word, 40)}\`, since a call takes steps and may change variables`,
        hint: "let a command put its result into a variable, and name that",
      });
    }
    const known = ["len", "top", "first", ...Object.keys(FUNCTIONS), "product", "count", "old"];
    const all = listed(
      known.map((each) => `\`${each}\``),
      "and",
    );
    const remedy = suggestingNearest({ span: start, name: word }, known) ?? { hint: `they have ${all}` };
    throw parser.error(start, { message: `claims have no function \`${oneLine(word, 40)}\``, ...remedy });
  }
  const open = parser.advance();
  const hasRange = parser.at("in", parser.peek());
  if (!isDefined || hasRange) return builtIn(rules, start, open, hasRange);
  // A file's claim that fits the built-in is judged once it is known whose contract it is part of.
  const read = parser.options.typed ? undefined : unlessFailure(() => builtIn(rules, start, open, hasRange));
  if (!read) throw parser.error(start, builtInOrOwn(word));
  return read;
}

function builtIn(rules: NotationRules, start: Token, open: Token, hasRange: boolean): Expression {
  const { parser } = rules;
  const word = start.text;
  if (word === "product" || word === "count" || (word === "sum" && hasRange)) return fold(rules, start, open, word);
  const operands = separated(parser, rules.formula);
  close(parser, open, ")");
  const span = parser.spanFrom(start);
  const [least, most] = Object.hasOwn(FUNCTIONS, word) ? FUNCTIONS[word as FunctionName] : [1, 1];
  if (operands.length < least || operands.length > most) {
    throw parser.error(span, { message: `\`${word}\` takes ${counted(least, "value")}, not ${operands.length}` });
  }
  const operand = operands[0] as Expression;
  const query = QUERIES.get(word);
  if (query) return asking(parser, start, query, operand);
  if (word === "old") return { kind: "old", span, operand };
  if (word === "bool") return { kind: "group", span, operand: asCondition(parser, operand) };
  const ofCollections = ["sum", "sorted", "permutation"].includes(word) || (most > 2 && operands.length === 1);
  const typed = operands.map((each) => as(parser, each, ofCollections ? COLLECTIONS : ONLY.int));
  return { kind: "call", span, name: word as FunctionName, operands: typed };
}

function fold(rules: NotationRules, start: Token, open: Token, operator: "sum" | "product" | "count"): Expression {
  const { parser } = rules;
  const hint = `write it as in \`${operator}(i in 1..n: ${operator === "count" ? "a[i] > 0" : "i"})\``;
  const { name } = parser.variable(ONLY.int);
  parser.expect("in", hint);
  const bounds = range(rules);
  if (!BEFORE_BODY.some((sign) => parser.accept(sign))) throw parser.unexpected([":"], hint);
  const body = (operator === "count" ? asCondition : asInteger)(parser, rules.binding([name]).formula());
  close(parser, open, ")");
  return { kind: "quantifier", span: parser.spanFrom(start), operator, name, ...bounds, body };
}

function range(rules: NotationRules): Ends {
  const from = rules.sum();
  rules.parser.expect("..", "a range is written as in `0..n - 1`, and includes both ends");
  return { from: { value: from, included: true }, to: { value: rules.sum(), included: true } };
}

function quantified(rules: NotationRules, operator: "forall" | "exists"): Expression {
  const { parser } = rules;
  const start = parser.advance();
  const variables = [parser.variable(ONLY.int)];
  while (atAnotherName(parser)) {
    parser.accept(",");
    if (variables.length === MAX_NAMES)
      throw parser.error(parser.token, { message: `a quantifier takes at most ${MAX_NAMES} names` }, "limit");
    parser.countOperator();
    variables.push(parser.variable(ONLY.int));
  }
  const given = parser.accept("in") ? range(rules) : undefined;
  const example = (name: string): string => `\`${operator} ${oneLine(name, 40)} in 0..n - 1: ...\``;
  if (!BEFORE_BODY.some((sign) => parser.accept(sign)))
    throw parser.unexpected([":"], `write it as in ${example("i")}`);
  const inner = asCondition(parser, rules.binding(variables.map(({ name }) => name)).formula());
  const span = parser.spanFrom(start);
  return variables.reduceRight((body, { name, span: named }): Expression => {
    const { from, to } = given ?? boundsIn(operator, name, body);
    if (from && to) return { kind: "quantifier", span, operator, name, from, to, body };
    const lacking = from ? "upper bound" : to ? "lower bound" : "bounds";
    throw parser.error(joinSpans(start, named), {
      message: `${oneLine(name, 40)} has no ${lacking}, so its values cannot all be tried`,
      hint: `give its range, as in ${example(name)}`,
    });
  }, inner);
}

/** A `,` may also stand before the body, as in `forall i, i < n ...`. */
function atAnotherName(parser: Parser): boolean {
  if (!parser.at(","))
    return parser.isName() && !parser.at("in") && [...BEFORE_BODY, "in"].includes(parser.peek().text);
  return parser.isName(parser.peek()) && [...BEFORE_BODY, "in"].includes(parser.peek(2).text);
}
