// IMP::TER, by Ambra Urso: no declarations, four loops, and vector functions.

import {
  assignment,
  atBlockEnd,
  bareTest,
  block,
  branches,
  bump,
  commandTarget,
  parenthesizedTest,
  semicolon,
  skip,
  store,
} from "../syntax/commands.ts";
import type { Dialect } from "../syntax/dialect.ts";
import { aexp, bexp, enclosed, list, query } from "../syntax/expressions.ts";
import type { Parser } from "../syntax/parser.ts";
import {
  type Command,
  type Expression,
  ONLY,
  type SimpleCommand,
  type Test,
  type Type,
  type Variable,
} from "../syntax/tree.ts";
import { SYMBOLIC_COMPARISONS, words } from "../syntax/vocabulary.ts";

const reference = `\
program = command { ";" command } [ ";" ]
block   = "{" program "}"
command = "skip" | assign | NAME ":=" array | NAME "@" "(" vector ")"
        | "if" bexp "then" block [ "else" block ]
        | "while" "(" bexp ")" "do" block
        | "do" block "while" "(" bexp ")" | "repeat" block "until" "(" bexp ")"
        | "for" "(" assign ";" bexp ";" update ")" block
assign  = NAME [ "[" aexp "]" ] ":=" aexp
update  = assign [ ";" ] | NAME "++" | NAME "--"
array   = NAME | "[" aexp { "," aexp } "]"
vector  = "sumall" NAME | "mulall" NAME
        | array ( "++" | "." | "+." | "*." ) array
aexp    = term [ ( "+" | "-" ) aexp ]
term    = factor { ( "*" | "/" ) factor }
factor  = INT | NAME | NAME "[" aexp "]" | "(" aexp ")"
bexp    = bterm [ "||" bexp ]
bterm   = bfact [ "&&" bterm ]
bfact   = "True" | "true" | "False" | "false" | "!" bfact | "(" bexp ")"
        | aexp ( "<" | "<=" | ">" | ">=" | "==" | "!=" ) aexp`;

const INT_OR_ARRAY: readonly Type[] = ["int", "array"];
const VECTOR_OPERATORS = ["++", ".", "+.", "*."];

/** A `;` stands between commands, and belongs to neither. */
function command(parser: Parser): Command {
  const read = conditional(parser) ?? loop(parser) ?? skip(parser) ?? simple(parser);
  if (!parser.atEnd() && !atBlockEnd(parser)) semicolon(parser);
  return read;
}

function conditional(parser: Parser): Command | undefined {
  const start = parser.token;
  if (!parser.accept("if")) return undefined;
  const condition = bexp(parser);
  const test: Test = { kind: "test", span: parser.spanFrom(start), condition };
  parser.expect("then", "IMP::TER writes `if ... then { ... }`");
  return branches(parser, test);
}

function loop(parser: Parser): Command | undefined {
  const start = parser.token;
  if (parser.at("for")) return forLoop(parser);
  if (parser.at("while")) {
    const test = parenthesizedTest(parser, "while");
    parser.expect("do", "IMP::TER writes `while (...) do { ... }`");
    const body = block(parser);
    return { kind: "loop", span: parser.spanFrom(start), keyword: "while", test, body };
  }
  const keyword = (["do", "repeat"] as const).find((each) => parser.accept(each));
  if (!keyword) return undefined;
  const body = block(parser);
  const test = parenthesizedTest(parser, keyword === "do" ? "while" : "until");
  return { kind: "loop", span: parser.spanFrom(start), keyword, test, body };
}

function forLoop(parser: Parser): Command {
  const start = parser.advance();
  parser.expect("(");
  const init = assign(parser, commandTarget(parser), aexp);
  parser.expect(";");
  const test = bareTest(parser);
  parser.expect(";");
  const counter = commandTarget(parser);
  let update = bump(parser, counter, "create");
  if (!update) {
    update = assign(parser, counter, aexp);
    parser.accept(";");
  }
  parser.expect(")");
  const body = block(parser);
  return { kind: "loop", span: parser.spanFrom(start), keyword: "for", init, test, body, update };
}

function simple(parser: Parser): SimpleCommand {
  const target = commandTarget(parser);
  if (parser.accept("@")) return assignment(parser, target, enclosed(parser, "(", vector, ")"), "create");
  if (["int", "bool", "array"].includes(target.name) && parser.isName()) {
    const hint = "an assignment creates its variable, as in `x := 1`";
    throw parser.error(target.span, { message: "IMP::TER has no declarations", hint });
  }
  return assign(parser, target, () => {
    const value = parser.at("[") ? list(parser, "array") : aexp(parser);
    return value.kind === "variable" ? { ...value, accepts: INT_OR_ARRAY } : value;
  });
}

function assign(parser: Parser, target: Variable, value: (parser: Parser) => Expression): SimpleCommand {
  if (parser.at("[")) return store(parser, target, ":=");
  parser.expect(":=");
  return assignment(parser, target, value(parser), "create");
}

function array(parser: Parser): Expression {
  return parser.at("[") ? list(parser, "array") : parser.variable(ONLY.array);
}

function vector(parser: Parser): Expression {
  const total = query(parser, "sumall", "sum", ONLY.array) ?? query(parser, "mulall", "product", ONLY.array);
  if (total) return total;
  const left = array(parser);
  if (parser.options.typed && parser.atEnd()) return left;
  const operator = VECTOR_OPERATORS.find((each) => parser.accept(each));
  if (!operator) throw parser.unexpected(VECTOR_OPERATORS);
  const right = array(parser);
  const span = parser.spanFrom(left.span);
  if (operator === "++") return { kind: "concat", span, left, right };
  const pairs: Expression = {
    kind: "pairwise",
    span,
    operator: operator === "+." ? "+" : "*",
    lengths: "shorter",
    left,
    right,
  };
  return operator === "." ? { kind: "query", span, query: "sum", operand: pairs } : pairs;
}

/** At a prompt, what goes inside `@( )` is an expression by itself. */
function collection(parser: Parser): Expression | undefined {
  const next = parser.peek();
  const operates = parser.isName(next) || VECTOR_OPERATORS.some((each) => parser.at(each, next));
  return parser.at("[") || (parser.isName() && operates) ? vector(parser) : undefined;
}

export const impter: Dialect = {
  id: "impter",
  name: "IMP::TER",
  extensions: [".impt"],
  lexicon: {
    reserved: words("if then else while do for repeat until skip true false True False"),
    keywords: words("sumall mulall"),
    names: {
      pattern: /^\p{Ll}[^_]*$/u,
      rule: "a name starts with a lower-case letter, and goes on with letters and digits",
      digits: true,
    },
    comments: [],
  },
  spelling: {
    ...SYMBOLIC_COMPARISONS,
    true: ["True", "true"],
    false: ["False", "false"],
    and: ["&&"],
    or: ["||"],
    not: ["!"],
  },
  grammar: {
    products: ["*", "/"],
    sumsGroup: "right",
    shortCircuit: true,
    notTakes: "factor",
    minusTakes: "factor",
    bareBooleans: false,
    emptyBlocks: false,
    blockOpeners: ["{"],
    blockClosers: ["}"],
    command,
    collection,
  },
  layout: { if: "if COND then { FIRST } else { SECOND }", while: "while (COND) do { FIRST }", semicolon: "between" },
  advice: {
    declare: { how: "give it a value first", int: "NAME := 0", array: "NAME := [0, 0]" },
    assign: "NAME := 1",
    use: {
      array: "an array has `NAME[i]`, and vector functions such as `total@(sumall NAME)` and `total@(mulall NAME)`",
    },
  },
  reference,
  samples: [
    "a := [1, 2, 3]; b := [4, 5, 6]",
    "d@(a . b); c@(a ++ b)",
    "t := 0; for (i := 0; i < 6; i++) { t := t + c[i] }",
    "repeat { t := t / 2 } until (t < 3)",
    "sumall c",
  ],
};
