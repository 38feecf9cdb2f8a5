// Shrimp, by Lorenzo Loconte: a header of declarations, then commands with words for operators.

import { constantOf } from "../optimizer/fold.ts";
import { joinSpans, type Span } from "../source/source.ts";
import {
  assignment,
  commandTarget,
  declaration,
  parenthesizedTest,
  semicolon,
  sequence,
  skip,
  store,
  terminated,
} from "../syntax/commands.ts";
import type { Dialect } from "../syntax/dialect.ts";
import { accepting, bexp, eitherExp, enclosed, integer, sum } from "../syntax/expressions.ts";
import type { Parser } from "../syntax/parser.ts";
import { type Block, type Command, type Expression, INT_OR_BOOL, type SimpleCommand } from "../syntax/tree.ts";
import { words } from "../syntax/vocabulary.ts";

const reference = `\
program = { "let" NAME "as" type ";" } "shrimp" ";" block
type    = "int" | "bool" | "array" "[" DIGITS "]"
block   = { command ";" }
command = "skip"
        | "if" "(" bexp ")" "then" block [ "else" block ] "end"
        | "while" "(" bexp ")" "do" block "end"
        | NAME "=" ( aexp | bexp ) | NAME "<-" bexp | NAME "[" aexp "]" "=" aexp
aexp    = term { ( "+" | "-" ) term }
term    = factor { ( "*" | "/" | "%" ) factor }
factor  = DIGITS | NAME | NAME "[" aexp "]" | "-" aexp | "(" aexp ")"
bexp    = bterm { "or" bterm }
bterm   = bfact { "and" bfact }
bfact   = "true" | "false" | NAME | "not" bexp | "(" bexp ")"
        | aexp ( "lt" | "leq" | "gt" | "geq" | "eq" | "neq" ) aexp`;

function program(parser: Parser): Block {
  // At a prompt, the line that ends the header may be left out.
  let inHeader = true;
  const missingLine = (): Error => parser.unexpected(["let", "shrimp"], "the line `shrimp;` ends the declarations");
  const commands = sequence(parser, () => {
    if (inHeader && parser.at("let")) return terminated(parser, declare(parser));
    if (!inHeader) return command(parser);
    if (parser.isName() && parser.at("as", parser.peek())) throw parser.unexpected(["let"]);
    inHeader = false;
    if (parser.accept("shrimp")) semicolon(parser);
    else if (!parser.options.typed) throw missingLine();
    return [];
  });
  // A spec may have claims alone.
  if (inHeader && !parser.options.typed && !(parser.claims.seen && parser.previous.end === 0)) throw missingLine();
  return commands;
}

function declare(parser: Parser): SimpleCommand {
  const declared = declaration(parser, parser.advance(), ({ span }) => {
    parser.expect("as", "Shrimp declares as in `let x as int;`");
    if (parser.accept("int")) return { kind: "integer", span, value: 0, wraps: false };
    if (parser.accept("bool")) return { kind: "boolean", span, value: false };
    if (!parser.accept("array")) throw parser.unexpected(["int", "bool", "array"]);
    const size = enclosed(parser, "[", digits, "]");
    return { kind: "zeros", span: parser.spanFrom(span), size, minimum: 1 };
  });
  return { ...declared, bare: true };
}

function digits(parser: Parser): Expression {
  if (parser.token.kind !== "number") throw parser.unexpected("a number", "an array's size is written in digits");
  return integer(parser);
}

function command(parser: Parser): Command {
  if (parser.at("let")) throw parser.unexpected("a command", "every `let` goes before the line `shrimp;`");
  const compound = parser.at("if") ? conditional(parser) : parser.at("while") ? loop(parser) : undefined;
  if (!compound) return terminated(parser, skip(parser) ?? assign(parser));
  semicolon(parser);
  return compound;
}

function conditional(parser: Parser): Command {
  const test = parenthesizedTest(parser, "if");
  parser.expect("then");
  const consequent = parser.nested("blocks", sequence);
  const elseWord = parser.token;
  const elseIf = parser.accept("else") && parser.at("if") ? joinSpans(elseWord, parser.token) : undefined;
  const alternative = elseWord.text === "else" ? parser.nested("blocks", sequence) : [];
  if (elseIf && !parser.at("end")) {
    const hint = "the second `if` needs an `end;` of its own";
    throw parser.error(elseIf, { message: "Shrimp has no `else if`", hint });
  }
  return { kind: "if", span: end(parser, test.span), test, consequent, alternative };
}

function loop(parser: Parser): Command {
  const test = parenthesizedTest(parser, "while");
  parser.expect("do");
  const body = parser.nested("blocks", sequence);
  const endless = constantOf(test.condition) === true;
  return { kind: "loop", span: end(parser, test.span), keyword: "while", test: { ...test, endless }, body };
}

function end(parser: Parser, opening: Span): Span {
  if (parser.atEnd()) throw parser.error(opening, { message: "this block is never closed", hint: "add its `end;`" });
  parser.expect("end");
  return parser.spanFrom(opening);
}

function assign(parser: Parser): SimpleCommand {
  const target = commandTarget(parser);
  if (parser.at("[")) return store(parser, target, "=");
  if (parser.accept("<-")) return assignment(parser, target, bexp(parser), "keep");
  if (!parser.accept("=")) throw parser.unexpected(["=", "<-"]);
  return assignment(parser, target, accepting(eitherExp(parser), INT_OR_BOOL), "keep");
}

function factor(parser: Parser): Expression | undefined {
  const start = parser.token;
  if (!parser.accept("-")) return undefined;
  const operand = parser.nested("expressions", sum);
  return { kind: "negate", span: parser.spanFrom(start), operand };
}

export const shrimp: Dialect = {
  id: "shrimp",
  name: "Shrimp",
  extensions: [".shr"],
  lexicon: {
    reserved: words(
      "let as int bool array shrimp skip if then else end while do true false not and or eq neq lt gt leq geq",
    ),
    keywords: new Set(),
    names: { pattern: /^[A-Za-z_]+$/, rule: "a name has plain letters and `_`, and no digits", digits: false },
    comments: [],
  },
  spelling: {
    "<": ["lt"],
    "<=": ["leq"],
    ">": ["gt"],
    ">=": ["geq"],
    "==": ["eq"],
    "!=": ["neq"],
    true: ["true"],
    false: ["false"],
    and: ["and"],
    or: ["or"],
    not: ["not"],
  },
  grammar: {
    products: ["*", "/", "%"],
    sumsGroup: "left",
    shortCircuit: false,
    notTakes: "rest",
    minusTakes: "rest",
    bareBooleans: true,
    emptyBlocks: true,
    blockOpeners: ["then", "do"],
    blockClosers: ["else", "end"],
    program,
    command,
    factor,
  },
  layout: { if: "if (COND) then FIRST else SECOND end", while: "while (COND) do FIRST end", semicolon: "every" },
  advice: {
    declare: {
      how: "declare it before `shrimp;`",
      int: "let NAME as int;",
      bool: "let NAME as bool;",
      array: "let NAME as array[5];",
    },
    assign: "NAME = 1;",
    use: { array: "an array is read and written a cell at a time, as in `NAME[0]`" },
  },
  reference,
  samples: [
    "let n as int; let hops as int;",
    "n = 6;",
    "while (n gt 1) do n = n / 2; hops = hops + 1; end;",
    "hops % 2 eq 0",
  ],
};
