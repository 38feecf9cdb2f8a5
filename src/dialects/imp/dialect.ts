// IMP as courses write it: Winskel's IMP, While, the Imp of Software Foundations, and K's IMP, in all their spellings.

import type { Dialect } from "../../syntax/dialect.ts";
import { command, ownFactor, program } from "./commands.ts";
import { foreignFeature } from "./features.ts";
import { layoutOf, NO_STYLE, type Style, spellingOf, styleOf, writtenOf } from "./style.ts";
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
Before "{", "then" and "do" may be left out; so may ";" after "}" or END.`;

function dialectIn(style: Style, file: Style = style): Dialect {
  const [lexicon, written] = [lexiconWith(style.names), writtenOf(style)];
  const assigning = (value: number): string => `NAME ${written.get(":=")} ${value}`;
  return {
    id: "imp",
    name: "IMP",
    extensions: [".imp", ".while"],
    extension: ".imp",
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
      bareBooleans: false,
      emptyBlocks: true,
      blockOpeners: style.bodies === "ended" || style === NO_STYLE ? ["{", "then", "do", "repeat"] : ["{", "repeat"],
      blockClosers: ["}", "else", "until", ...END_WORDS.filter((word) => lexicon.reserved.has(word))],
      program,
      command,
      factor: ownFactor,
      foreign: foreignFeature,
    },
    layout: layoutOf(style, written),
    advice: { declare: { how: "give it a value first", int: assigning(0) }, assign: assigning(1), use: {} },
    reference,
    samples: [
      "n := 25; f := 1",
      "while n > 0 do f := f * n; n := n - 1 end",
      "if f % 1000 = 0 then print f / 1000 else print f",
      "repeat n += 3 until n >= 10",
      "n * n",
    ],
    fit(source, { typed }) {
      const own = styleOf(source, typed ? file : undefined);
      return dialectIn(own, typed ? file : own);
    },
  };
}

export const imp: Dialect = dialectIn(NO_STYLE);
