// IMP as courses write it: Winskel's IMP, While, the Imp of Software Foundations, and K's IMP, in all their spellings.

import type { Dialect } from "../../syntax/dialect.ts";
import { ownFactor } from "./expressions.ts";
import { foreignFeature } from "./features.ts";
import { program } from "./program.ts";
import { layoutOf, spellingOf, writtenOf } from "./spelling.ts";
import { NO_STYLE, styleOf, type TextStyle } from "./style.ts";
import { END_WORDS, lexiconWith } from "./words.ts";

const reference = `\
sequence = [ command { ";" command } [ ";" ] ]
command  = "skip" | NAME ( ":=" | "=" | "+=" | "-=" | "*=" ) aexp
         | "int" NAME { "," NAME } | "print" aexp
         | "{" sequence "}" | "(" sequence ")"
         | "if" bexp "then" body [ [ ";" ] "else" body ] [ END ]
         | "while" bexp "do" body [ END ] | "repeat" sequence "until" bexp
body     = sequence, if the text has an END word; otherwise command
aexp     = term { ( "+" | "-" ) term }
term     = factor { ( "*" | "/" | "%" ) factor }
factor   = DIGITS | NAME | "-" factor | "(" aexp ")"
bexp     = bterm { "or" bterm }
bterm    = bfact { "and" bfact }
bfact    = "true" | "false" | "not" bfact | "(" bexp ")"
         | aexp ( "=" | "!=" | "<" | "<=" | ">" | ">=" ) aexp
END      = "end" | "fi" | "od" | "done" | "endif" | "endwhile"
Also ::= ;; == <> ≠ # ≤ ≥ × − ! ~ ¬ && /\\ ∧ || \\/ ∨, and keywords in capitals.
Before "{", "then" and "do" may be left out; so may ";" after "}" or END.

What courses add:
program  = [ "program" [ NAME ] [ "(" names ")" ] [ ";" | "::" | "is" ] ] sequence
command += "begin" sequence "end" | "var" names [ ":" ( "int" | "nat" | "bool" ) ]
         | ( "var" | "int" ) NAME ( ":=" | "=" ) value
         | NAME ":=" value | NAME "[" aexp "]" ":=" aexp | "read" names
         | ( "print" | "write" ) ( aexp | bexp | TEXT ) | "[" command "]" LABEL
value    = aexp | bexp | "[" [ aexp { "," aexp } ] "]" | "read"
factor  += NAME "[" aexp "]" | "len" "(" NAME ")"
bfact   += NAME
The end of a line may stand for ";".

Procedures and local variables:
command += "function" NAME "(" [ [ "var" ] NAME { "," [ "var" ] NAME } ] ")" ( "{" sequence "}" | sequence "end" )
         | "proc" NAME "is" command | "proc" NAME "(" [ "val" names ] [ "," "res" names ] ")" "is" sequence "end"
         | "procedure" NAME "(" [ names ] ";" [ names ] ")" "begin" sequence "end"
         | [ "call" ] NAME "(" values ")" | "call" NAME | "return" [ value ]
         | ( "var" | "let" ) NAME ":=" value "in" sequence "end"
factor  += NAME "(" values ")"
A declaration inside a group or a body lasts to the end of that.`;

/** `file` is the style of the program that typed text goes with. */
function dialectIn(style: TextStyle, file: TextStyle = style, byLines?: () => Dialect): Dialect {
  const lexicon = lexiconWith(style.names, new Set([...file.procedures, ...style.procedures]));
  const written = writtenOf(style, lexicon);
  const openers = ["{", "repeat", "begin"];
  const assigning = (value: number | string): string => `NAME ${written.get(":=")} ${value}`;
  return {
    id: "imp",
    name: "IMP",
    extensions: [".imp", ".while"],
    lexicon,
    spelling: spellingOf(style),
    written,
    grammar: {
      products: ["*", "/", "%"],
      sumsGroup: "left",
      shortCircuit: true,
      notTakes: "factor",
      minusTakes: "factor",
      unbounded: true,
      unsetIsZero: true,
      bareBooleans: true,
      comparesBooleans: true,
      emptyBlocks: true,
      blockOpeners: style.bodies === "ended" || style === NO_STYLE ? [...openers, "then", "do"] : openers,
      blockClosers: ["}", "else", "until", ...END_WORDS.filter((word) => lexicon.reserved.has(word))],
      program: (parser) => program(parser, style),
      factor: (parser) => ownFactor(parser, style),
      foreign: foreignFeature,
    },
    layout: layoutOf(style, written),
    advice: {
      declare: {
        how: "give it a value first",
        int: assigning(0),
        bool: assigning("false"),
        array: assigning("[0, 0]"),
      },
      assign: assigning(1),
      use: { array: "an array has `NAME[i]` and `len(NAME)`" },
    },
    reference,
    samples: [
      "n := 25; f := 1",
      "while n > 0 do f := f * n; n := n - 1 end",
      "if f % 1000 = 0 then print f / 1000 else print f",
      "repeat n += 3 until n >= 10",
      "n * n",
    ],
    byLines,
    fit(source, { typed, given, defined }) {
      const own = styleOf(source, { given, defined, file: typed ? file : undefined });
      const inFile = typed ? file : own;
      return dialectIn(own, inFile, () => dialectIn({ ...own, byLines: true }, inFile));
    },
  };
}

export const imp: Dialect = dialectIn(NO_STYLE);
