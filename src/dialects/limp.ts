// LIMP, by Gianfranco Demarco: arrays with their operators, stacks and queues.

import { after, assignment, commandTarget, compoundOr, declaration, store } from "../syntax/commands.ts";
import type { Dialect } from "../syntax/dialect.ts";
import { aexp, bexp, eitherExp, emptyCollection, enclosed, list, query } from "../syntax/expressions.ts";
import type { Parser } from "../syntax/parser.ts";
import { type Command, type Expression, ONLY, type SimpleCommand } from "../syntax/tree.ts";
import { BRACES, SYMBOLIC_COMPARISONS, words } from "../syntax/vocabulary.ts";

const reference = `\
command = "skip" ";"
        | "if" "(" bexp ")" block [ "else" block ] [ ";" ]
        | "while" "(" bexp ")" block [ ";" ]
        | "int" NAME "=" aexp ";" | "bool" NAME "=" bexp ";"
        | "array" NAME "[" aexp "]" ";" | "array" NAME "=" array ";"
        | "stack" NAME ";" | "push" NAME aexp ";" | "pop" NAME ";"
        | "queue" NAME ";" | "enqueue" NAME aexp ";" | "dequeue" NAME ";"
        | NAME "=" ( aexp | bexp | array ) ";" | NAME "[" aexp "]" "=" aexp ";"
block   = "{" { command } "}"
array   = "[" aexp { "," aexp } "]" | "scalar" NAME aexp
        | "concat" NAME NAME | NAME "++" NAME | "dot" NAME NAME
aexp    = term { ( "+" | "-" ) term }
term    = factor { ( "*" | "/" | "^" ) factor }
factor  = INT | NAME | NAME "[" aexp "]" | "(" aexp ")"
        | "top" NAME | "first" NAME | "length" NAME
bexp    = bterm { "Or" bterm }
bterm   = bfact { "And" bfact }
bfact   = "True" | "False" | ( "not" | "Not" ) bexp | "(" bexp ")"
        | "empty" NAME | "qempty" NAME | "bool" "(" NAME ")"
        | aexp ( "<" | "<=" | ">" | ">=" | "==" | "!=" ) aexp`;

function command(parser: Parser): Command {
  return compoundOr(parser, () => declare(parser) ?? operate(parser) ?? assign(parser));
}

function declare(parser: Parser): SimpleCommand | undefined {
  const start = parser.token;
  if (parser.acceptBeforeName("int")) return declaration(parser, start, () => after(parser, "=", aexp));
  if (parser.acceptBeforeName("bool")) return declaration(parser, start, () => after(parser, "=", bexp));
  if (parser.acceptBeforeName("stack")) return declaration(parser, start, ({ span }) => emptyCollection("stack", span));
  if (parser.acceptBeforeName("queue")) return declaration(parser, start, ({ span }) => emptyCollection("queue", span));
  if (!parser.acceptBeforeName("array")) return undefined;
  return declaration(parser, start, ({ span }) => {
    if (parser.at("[")) {
      const size = enclosed(parser, "[", aexp, "]");
      return { kind: "zeros", span: parser.spanFrom(span), size, minimum: 0 };
    }
    if (!parser.accept("=")) throw parser.unexpected(["=", "["]);
    const value = array(parser);
    if (value) return value;
    throw parser.unexpected("an array", "write `array a[5];` for five zeros, or `array a = [1, 2];`");
  });
}

function operate(parser: Parser): SimpleCommand | undefined {
  const start = parser.token;
  const keyword = ["push", "pop", "enqueue", "dequeue"].find((each) => parser.acceptBeforeName(each));
  if (!keyword) return undefined;
  const target = parser.variable(keyword.endsWith("queue") ? ONLY.queue : ONLY.stack);
  if (keyword === "pop" || keyword === "dequeue") {
    return { kind: "remove", span: parser.spanFrom(start), target, whenEmpty: "fail" };
  }
  const value = aexp(parser);
  return { kind: "insert", span: parser.spanFrom(start), target, value };
}

function assign(parser: Parser): SimpleCommand {
  const target = commandTarget(parser);
  if (parser.at("[")) return store(parser, target, "=");
  parser.expect("=");
  return assignment(parser, target, array(parser) ?? eitherExp(parser), "keep");
}

function array(parser: Parser): Expression | undefined {
  if (parser.at("[")) return list(parser, "array");
  const start = parser.token;
  const keyword = ["scalar", "concat", "dot"].find((each) => parser.acceptBeforeName(each));
  if (!keyword && !(parser.isName() && parser.at("++", parser.peek()))) return undefined;
  const left = parser.variable(ONLY.array);
  if (!keyword) parser.expect("++");
  const right = keyword === "scalar" ? aexp(parser) : parser.variable(ONLY.array);
  const operands = { span: parser.spanFrom(start), left, right };
  if (keyword === "dot") return { kind: "pairwise", operator: "*", lengths: "equal", ...operands };
  return { kind: keyword === "scalar" ? "scale" : "concat", ...operands };
}

function factor(parser: Parser): Expression | undefined {
  return (
    query(parser, "top", "top", ONLY.stack) ??
    query(parser, "first", "first", ONLY.queue) ??
    query(parser, "length", "length", ONLY.array)
  );
}

function booleanFactor(parser: Parser): Expression | undefined {
  if (!(parser.at("bool") && parser.at("(", parser.peek()))) {
    return query(parser, "empty", "empty", ONLY.stack) ?? query(parser, "qempty", "empty", ONLY.queue);
  }
  const start = parser.advance();
  const variable = enclosed(parser, "(", () => parser.variable(ONLY.bool), ")");
  return { ...variable, span: parser.spanFrom(start) };
}

export const limp: Dialect = {
  id: "limp",
  name: "LIMP",
  extensions: [".limp"],
  lexicon: {
    reserved: words("if else while skip True False not Not And Or"),
    keywords: words(
      "int bool array stack queue push pop enqueue dequeue top first length empty qempty scalar concat dot",
    ),
    names: { pattern: /^\w+$/, rule: "a name has plain letters, digits and `_`", digits: true },
    comments: [{ open: "/*", close: "*/" }],
  },
  spelling: {
    ...SYMBOLIC_COMPARISONS,
    true: ["True"],
    false: ["False"],
    and: ["And"],
    or: ["Or"],
    not: ["not", "Not"],
  },
  grammar: {
    products: ["*", "/", "^"],
    sumsGroup: "left",
    shortCircuit: true,
    notTakes: "rest",
    minusTakes: "factor",
    bareBooleans: false,
    emptyBlocks: true,
    blockOpeners: ["{"],
    blockClosers: ["}"],
    command,
    factor,
    booleanFactor,
    collection: array,
  },
  layout: BRACES,
  advice: {
    declare: {
      how: "declare it first",
      int: "int NAME = 0;",
      bool: "bool NAME = False;",
      array: "array NAME[5];",
      stack: "stack NAME;",
      queue: "queue NAME;",
    },
    assign: "NAME = 1;",
    use: {
      bool: "a boolean is read as `bool(NAME)`",
      array: "an array has `NAME[i]` and `length NAME`, and `scalar NAME 1` is a copy of it",
      stack: "a stack has `empty NAME`, `top NAME`, `push NAME 1` and `pop NAME`",
      queue: "a queue has `qempty NAME`, `first NAME`, `enqueue NAME 1` and `dequeue NAME`",
    },
  },
  reference,
  samples: [
    "int n = 5; int f = 1;",
    "while (n > 0) { f = f * n; n = n - 1; }",
    "array a = [1, 2, 3]; array b = scalar a 10;",
    "stack s; push s a[0]; push s b[2];",
    "top s + length a",
  ],
};
