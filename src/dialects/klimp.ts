// KLIMP, by Francesco Ranieri: sets, stacks and `for`, with an assignment operator for each type.

import {
  after,
  assignment,
  bareTest,
  block,
  bump,
  commandTarget,
  declaration,
  ifOrWhile,
  skip,
  store,
  terminated,
} from "../syntax/commands.ts";
import type { Dialect } from "../syntax/dialect.ts";
import { aexp, bexp, emptyCollection, enclosed, list, query } from "../syntax/expressions.ts";
import type { Parser } from "../syntax/parser.ts";
import { type Command, type Expression, ONLY, type SimpleCommand, type Type, type Variable } from "../syntax/tree.ts";
import { BRACES, SYMBOLIC_COMPARISONS, words } from "../syntax/vocabulary.ts";

const reference = `\
command = "skip" ";" | declare
        | "if" "(" bexp ")" block [ "else" block ] | "while" "(" bexp ")" block
        | "for" "(" declare bexp ";" NAME ( "++" | "--" ) ")" block
        | NAME "=" aexp ";" | NAME "<-" bexp ";"
        | NAME "[" aexp "]" ":=" aexp ";"
        | NAME ":=" ( NAME | "[" list "]" | "{" list "}" | "(set)" NAME ) ";"
        | NAME "add" aexp ";" | NAME "push" aexp ";" | NAME "pop" ";"
declare = "int" NAME "=" aexp ";" | "bool" NAME "<-" bexp ";" | "stack" NAME ";"
        | "array" NAME "[" aexp "]" ";" | "array" NAME "=" "[" list "]" ";"
        | "set" NAME [ "{" "}" | "=" "{" list "}" ] ";"
block   = "{" { command } "}"
list    = aexp { "," aexp }
aexp    = term { ( "+" | "-" ) term }
term    = factor { "*" factor }
factor  = INT | NAME | NAME "[" aexp "]" | "len" NAME | "(" aexp ")"
bexp    = bterm { "or" bterm }
bterm   = bfact { "and" bfact }
bfact   = "True" | "False" | NAME | "not" bexp | "(" bexp ")" | "empty" NAME
        | aexp ( "<" | "<=" | ">" | ">=" | "==" | "!=" ) aexp`;

const ARRAY_OR_SET: readonly Type[] = ["array", "set"];
const COLLECTIONS: readonly Type[] = ["array", "set", "stack"];
const TYPE_WORDS = ["int", "bool", "array", "stack", "set"];

function command(parser: Parser): Command {
  if (parser.at("for")) return forLoop(parser);
  return ifOrWhile(parser) ?? terminated(parser, skip(parser) ?? declare(parser) ?? operate(parser));
}

function forLoop(parser: Parser): Command {
  const start = parser.advance();
  parser.expect("(");
  const declared = declare(parser);
  if (!declared) throw parser.unexpected("a declaration", "a `for` declares its counter, as in `for (int i = 0; ...`");
  parser.expect(";");
  const test = bareTest(parser);
  parser.expect(";");
  const update = bump(parser, parser.variable(ONLY.int), "keep");
  if (!update) throw parser.unexpected(["++", "--"]);
  parser.expect(")");
  const body = block(parser);
  return { kind: "loop", span: parser.spanFrom(start), keyword: "for", init: declared, test, body, update };
}

/** `stack push 1;` pushes onto a stack named `stack`, but `stack push;` declares one named `push`. */
function atDeclaration(parser: Parser): boolean {
  if (!TYPE_WORDS.includes(parser.token.text) || !parser.isName(parser.peek())) return false;
  if (!["add", "push", "pop"].includes(parser.peek().text)) return true;
  const third = parser.peek(2).text;
  return third === ";" ? parser.at("stack") || parser.at("set") : ["=", "<", "[", "{"].includes(third);
}

function declare(parser: Parser): SimpleCommand | undefined {
  if (!atDeclaration(parser)) return undefined;
  const keyword = parser.advance();
  return declaration(parser, keyword, ({ span }) => {
    if (keyword.text === "int") return after(parser, "=", aexp);
    if (keyword.text === "bool") return after(parser, "<-", bexp);
    if (keyword.text === "stack") return emptyCollection("stack", span);
    if (keyword.text === "set") {
      if (parser.accept("=")) return list(parser, "set");
      if (parser.accept("{")) parser.expect("}", "a set with members is declared as in `set s = {1, 2};`");
      return emptyCollection("set", span);
    }
    if (!parser.at("[")) return after(parser, "=", () => list(parser, "array"));
    const size = enclosed(parser, "[", aexp, "]");
    return { kind: "zeros", span: parser.spanFrom(span), size, minimum: undefined };
  });
}

function operate(parser: Parser): SimpleCommand {
  const name = commandTarget(parser);
  const as = (accepts: Variable["accepts"]): Variable => ({ ...name, accepts });
  if (parser.at("[")) return store(parser, name, ":=");
  if (parser.accept("=")) return assignment(parser, as(ONLY.int), integerValue(parser), "keep");
  if (parser.accept("<-")) return assignment(parser, as(ONLY.bool), bexp(parser), "keep");
  if (parser.accept(":=")) return assignment(parser, as(ARRAY_OR_SET), wholeValue(parser), "convert");
  if (parser.accept("pop")) {
    return { kind: "remove", span: parser.spanFrom(name.span), target: as(ONLY.stack), whenEmpty: "skip" };
  }
  if (!parser.at("add") && !parser.at("push")) throw parser.unexpected(["=", "<-", ":=", "add", "push", "pop"]);
  const target = as(parser.advance().text === "add" ? ONLY.set : ONLY.stack);
  const value = aexp(parser);
  return { kind: "insert", span: parser.spanFrom(name.span), target, value };
}

const OPERATORS = "KLIMP assigns an integer with `=`, a boolean with `<-`, and an array or a set with `:=`";

function integerValue(parser: Parser): Expression {
  if (["True", "False", "not", "[", "{"].includes(parser.token.text)) throw parser.unexpected("an integer", OPERATORS);
  const value = aexp(parser);
  if (Object.hasOwn(SYMBOLIC_COMPARISONS, parser.token.text)) throw parser.unexpected([";"], OPERATORS);
  return value;
}

function wholeValue(parser: Parser): Expression {
  const value = collection(parser) ?? (parser.isName() ? parser.variable(ARRAY_OR_SET) : undefined);
  if (!value) throw parser.unexpected("an array or a set", OPERATORS);
  if (["+", "-", "*", "["].includes(parser.token.text)) throw parser.unexpected([";"], OPERATORS);
  return value;
}

function collection(parser: Parser): Expression | undefined {
  if (parser.at("[")) return list(parser, "array");
  if (parser.at("{")) return list(parser, "set");
  const start = parser.token;
  if (!(parser.at("(") && parser.at("set", parser.peek()) && parser.isName(parser.peek(3)))) return undefined;
  for (const text of ["(", "set", ")"]) parser.expect(text);
  const operand = parser.variable(ARRAY_OR_SET);
  return { kind: "distinct", span: parser.spanFrom(start), operand };
}

export const klimp: Dialect = {
  id: "klimp",
  name: "KLIMP",
  extensions: [".klimp"],
  lexicon: {
    reserved: words("if else while for skip True False not and or"),
    keywords: words("int bool array stack set add push pop len empty"),
    names: { pattern: /^[A-Za-z][A-Za-z0-9]*$/, rule: "a name has plain letters and digits, and no `_`", digits: true },
    comments: [{ open: "{-", close: "-}", notAfter: ["=", ":="] }],
  },
  spelling: { ...SYMBOLIC_COMPARISONS, true: ["True"], false: ["False"], and: ["and"], or: ["or"], not: ["not"] },
  grammar: {
    products: ["*"],
    sumsGroup: "left",
    shortCircuit: false,
    notTakes: "rest",
    minusTakes: "factor",
    bareBooleans: true,
    emptyBlocks: true,
    blockOpeners: ["{"],
    blockClosers: ["}"],
    command,
    factor: (parser) => query(parser, "len", "length", COLLECTIONS),
    booleanFactor: (parser) => query(parser, "empty", "empty", COLLECTIONS),
    collection,
  },
  layout: BRACES,
  advice: {
    declare: {
      how: "declare it first",
      int: "int NAME = 0;",
      bool: "bool NAME <- False;",
      array: "array NAME[5];",
      stack: "stack NAME;",
      set: "set NAME;",
    },
    assign: "NAME = 1;",
    use: {
      int: "an integer is assigned with `=`, as in `NAME = 1;`",
      bool: "a boolean is assigned with `<-`, as in `NAME <- True;`",
      array: "an array has `NAME[i]`, `len NAME` and `NAME := [1, 2];`",
      stack: "a stack has `NAME push 1;`, `NAME pop;`, `len NAME` and `empty NAME`",
      set: "a set has `NAME add 1;` and `len NAME`, and `a := (set) NAME;` puts its members in an array",
    },
  },
  reference,
  samples: [
    "array a = [3, 1, 3, 2]; set seen;",
    "for (int i = 0; i < len a; i++) { seen add a[i]; }",
    "bool repeats <- len seen < len a;",
    "stack s; s push 1; s push 2; s pop;",
    "len seen",
  ],
};
