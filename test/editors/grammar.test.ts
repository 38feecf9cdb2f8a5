// VS Code's own tokenizer, given the extension's grammars, finds the comments and the keywords that the lexer finds.

import { readdirSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { beforeAll, expect, test } from "vitest";
import { grammarOf } from "../../adapter/vscode/grammar.ts";
import { byExtension, dialectById, parse } from "../../src/dialects/index.ts";
import { Highlighter } from "../../src/syntax/highlight.ts";
import { example } from "../support/command.ts";
import { CODE_SERVER, installEditors } from "./install.ts";

const COLOURS = [
  ["comment", /^comment/],
  ["name", /^variable.other/],
  ["parameter", /^variable.parameter/],
  ["procedure", /^entity.name.function/],
];

let registry;

beforeAll(async () => {
  installEditors();
  const load = createRequire(join(dirname(CODE_SERVER), "../../lib/vscode/package.json"));
  const oniguruma = load("vscode-oniguruma");
  await oniguruma.loadWASM(readFileSync(load.resolve("vscode-oniguruma/release/onig.wasm")));
  registry = new (load("vscode-textmate").Registry)({
    onigLib: oniguruma,
    loadGrammar: async (scope) => JSON.parse(JSON.stringify(grammarOf(dialectById(scope.split(".")[1])))),
  });
});

/** The text of all comments, and of each kind of name. */
const sorted = (pieces) =>
  COLOURS.map(([colour]) =>
    pieces.flatMap((each) => (each.colour === colour && each.text.match(/\S+/g)) || []).join(" "),
  );

async function inEditor({ source, dialect }) {
  const grammar = await registry.loadGrammar(`source.${dialect.id}`);
  let state = null;
  return source.text.split("\n").flatMap((line) => {
    const { tokens, ruleStack } = grammar.tokenizeLine(line, state);
    state = ruleStack;
    return tokens.map(({ startIndex, endIndex, scopes }) => ({
      text: line.slice(startIndex, endIndex),
      colour: COLOURS.find(([, scope]) => scope.test(scopes.at(-1)))?.[0],
    }));
  });
}

function inTerminal({ source, dialect }) {
  const pieces = new Highlighter(source, dialect).pieces({ start: 0, end: source.text.length });
  return pieces.map(({ start, end, colour }) => ({ text: source.text.slice(start, end), colour }));
}

test.for([
  ...readdirSync(example(""))
    .filter(byExtension)
    .map((name) => [name, readFileSync(example(name), "utf8")]),
  ["signs.imp", "x := 1 # one\n; WHILE x # 9 ∧ (x + 1) # 0 DO # why\n IF x < 2 # small\n THEN x' ::= 2 FI END"],
  ["names.imp", "done := 0; print := 1; repeat (* a\nb *) skip until # soon\n print # 2 or true # c\n; int y // d"],
  [
    "claims.imp",
    "@input n, a # data\n@ requires n # 0 and sorted(a) # why\ncount := 0; sum := 1;\n@assert count = sum - 1",
  ],
  [
    "long.imp",
    "@ensures (forall i in 0..n: // all\n  old(n) >= i) ==> // then\n  gcd(n, 2) > 0\nin := 1; forall := abs",
  ],
  ["claims.limp", "@invariant exists k in 0..1: len(a) > k or not true /* c */\nwhile (False) { or = in; }"],
  [
    "course.imp",
    'program p;\nvar n : nat;\nBEGIN READ(n); a := [1]; b := True; write "a # b // c"; print len(a) END // d',
  ],
  ["courses.imp", "pre: n >= 0;\nread n;\nassert n # 1; # why\nwhile n > 0 inv n >= 0 do n := n - 1 endw\n{{ n = 0 }}"],
  [
    "function.imp",
    "function f(x, var a) { // why\n if x > 0 then { return f(x - 1, a) }; return res }; print f(val, b)",
  ],
  ["list.imp", "def f(var a, var b) var c := 1; return [c] end; len[0] := 1; x := f(y, z)"],
  ["proc.imp", "begin proc p(val x, (* c *) res res) is res := x end; proc q is skip; call p(1, y); call q end"],
  ["eth.imp", "PROCEDURE p(x; r) BEGIN r := x END; p(1; y); let z := call in print z + def end"],
  ["plain.imp", "@requires res >= val\nrepeat x := fun until proc > let; call := 1; print call"],
  ["claims.impt", "@assert sum(i in 1..2: i) = 3\na := [1]; input @ (sumall a)"],
])("%s", async ([name, text]) => {
  const { program } = parse(text, { name });
  expect(sorted(await inEditor(program))).toEqual(sorted(inTerminal(program)));
});
