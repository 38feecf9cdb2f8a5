// IMPure, by Giuseppe Colavito: integers, booleans and arrays.

import { after, assignment, commandTarget, compoundOr, declaration, store } from "../syntax/commands.ts";
import type { Dialect } from "../syntax/dialect.ts";
import { accepting, aexp, bexp, eitherExp } from "../syntax/expressions.ts";
import type { Parser } from "../syntax/parser.ts";
import { type Command, type Expression, INT_OR_BOOL, ONLY, type SimpleCommand } from "../syntax/tree.ts";
import { BRACES, SYMBOLIC_COMPARISONS, words } from "../syntax/vocabulary.ts";

const reference = `\
command = "skip" ";"
        | "if" "(" bexp ")" block [ "else" block ] [ ";" ]
        | "while" "(" bexp ")" block [ ";" ]
        | "int" NAME "=" aexp ";" | "bool" NAME "=" bexp ";"
        | "array" NAME "=" aexp ";"
        | NAME "=" ( aexp | bexp ) ";" | NAME "[" aexp "]" "=" aexp ";"
block   = "{" { command } "}"
aexp    = term { ( "+" | "-" ) term }
term    = factor { "*" factor }
factor  = INT | NAME | "-" NAME | NAME "[" aexp "]" | "(" aexp ")"
bexp    = bterm { "or" bterm }
bterm   = bfact { "and" bfact }
bfact   = "True" | "False" | NAME | "not" bexp | "(" bexp ")"
        | aexp ( "<" | "<=" | ">" | ">=" | "==" | "!=" ) aexp`;

function command(parser: Parser): Command {
  return compoundOr(parser, () => declare(parser) ?? assign(parser));
}

function declare(parser: Parser): SimpleCommand | undefined {
  const start = parser.token;
  if (parser.acceptBeforeName("int")) return declaration(parser, start, () => after(parser, "=", aexp));
  if (parser.acceptBeforeName("bool")) return declaration(parser, start, () => after(parser, "=", bexp));
  if (!parser.acceptBeforeName("array")) return undefined;
  return declaration(parser, start, ({ span }) => {
    const hint = "IMPure declares an array by its size, as in `array a = 5;`";
    parser.expect("=", hint);
    if (parser.at("[")) throw parser.unexpected("a size", hint);
    const size = aexp(parser);
    return { kind: "zeros", span: parser.spanFrom(span), size, minimum: 0 };
  });
}

function assign(parser: Parser): SimpleCommand {
  const target = commandTarget(parser);
  if (parser.at("[")) return store(parser, target, "=");
  parser.expect("=");
  return assignment(parser, target, accepting(eitherExp(parser), INT_OR_BOOL), "keep");
}

function factor(parser: Parser): Expression | undefined {
  const start = parser.token;
  if (!parser.acceptBeforeName("-")) return undefined;
  const operand = parser.variable(ONLY.int);
  if (parser.at("[")) {
    const hint = `write \`(0 - ${operand.name}[...])\``;
    throw parser.error(parser.spanFrom(start), { message: "IMPure has no `-` before a cell", hint });
  }
  return { kind: "negate", span: parser.spanFrom(start), operand };
}

export const impure: Dialect = {
  id: "impure",
  name: "IMPure",
  extensions: [".pure"],
  lexicon: {
    reserved: words("if else while skip True False not and or"),
    keywords: words("int bool array"),
    names: { pattern: /^\w+$/, rule: "a name has plain letters, digits and `_`", digits: true },
    comments: [],
  },
  spelling: { ...SYMBOLIC_COMPARISONS, true: ["True"], false: ["False"], and: ["and"], or: ["or"], not: ["not"] },
  grammar: {
    products: ["*"],
    sumsGroup: "left",
    shortCircuit: true,
    notTakes: "rest",
    minusTakes: "factor",
    bareBooleans: true,
    emptyBlocks: true,
    blockOpeners: ["{"],
    blockClosers: ["}"],
    command,
    factor,
  },
  layout: BRACES,
  advice: {
    declare: { how: "declare it first", int: "int NAME = 0;", bool: "bool NAME = False;", array: "array NAME = 5;" },
    assign: "NAME = 1;",
    use: { array: "an array is read and written a cell at a time, as in `NAME[0]`" },
  },
  reference,
  samples: [
    "int i = 0; array squares = 5;",
    "while (i < 5) { squares[i] = i * i; i = i + 1; }",
    "bool big = squares[4] > 10;",
    "big and i == 5",
  ],
};
