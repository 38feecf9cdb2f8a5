// Adds claims to a random program. Its twin has empty lines in their places, so that all line numbers agree.

import fc from "fast-check";
import { descendants, isBareDeclaration, isCommand } from "../../src/syntax/walk.ts";
import { programOf } from "../support/engine.ts";
import { anyProgram } from "../support/programs.ts";

/** They hold whatever the counters are. The other variables may be of any size or type. */
const TRUE = [
  "i < i + 1 <= i + 1",
  "i > j ==> not (j >= i)",
  "forall n in 0..3: exists m in n..n + 1: m > n and i + m > i + n",
  "forall n: 0 <= n and n < j ==> n < j",
  "sum(n in 1..k: 2 * n) = k * (k + 1)",
  "count(n in 0..9: n < 0) = 0 and product(n in 1..4: n) = 4!",
  "abs(0 - i) = max(i, 0 - i) and gcd(6 * j, 4 * j) = 2 * abs(j)",
  "2 ^ 70 + i > 2 ^ 70 + i - 1",
  "(i = j) <==> (j = i)",
];

/** They hold for a while, or cannot always be evaluated. */
const SHAKY = [
  "i < 17",
  "0 <= j < 4 or i < 9",
  "x * x < 2 ^ 80",
  "min(x, y, z) <= old(i) + 900",
  "forall n in 0..i: n * j != 24",
  "not (exists n in j..i: n ^ 2 = 169)",
  "sum(n in 0..i: y) < 10 ^ 17",
  "100 / (i - 13) < 200",
  "(20 - i)! > 0",
];

const ON_ARRAYS = [
  "len(a) = 4",
  "a[i / 7] >= min(a)",
  "sorted(a) or sum(a) != 7",
  "i < 11 or permutation(a, old(a))",
  "old(a)[j] <= 3",
  "i < 5 or a != old(a)",
];

function withClaims({ text, dialect }, choices, isTrue) {
  const { body } = programOf(text, dialect);
  const pool = isTrue ? TRUE : [...TRUE, ...SHAKY, ...(/\ba\[/.test(text) ? ON_ARRAYS : [])];
  const firstLoop = descendants(body).find(({ kind }) => kind === "loop").span.start;
  const headers = descendants(body).flatMap((node) => (node.kind === "loop" ? [node.init, node.update] : []));
  const places = descendants(body)
    .filter(
      (node) => isCommand(node) && node.span.start >= firstLoop && !isBareDeclaration(node) && !headers.includes(node),
    )
    .sort((a, b) => b.span.start - a.span.start);
  let [claimed, plain] = [text, text];
  for (const [at, { kind, span }] of places.entries()) {
    const choice = choices[at % choices.length];
    if (kind !== "loop" && choice % 3 > 0) continue;
    const claim = pool[(choice >> 2) % pool.length];
    const variant = !isTrue && choice % 4 === 0 ? `@variant ${["50 - i", "30 - i - j", "9 - k"][choice % 3]}` : "";
    const lines = kind === "loop" ? [`@invariant ${claim}`, variant] : [`@assert ${claim}`];
    const indent = text.slice(text.lastIndexOf("\n", span.start - 1) + 1, span.start);
    if (indent.trim() !== "") continue;
    const insert = (into, added) =>
      into.slice(0, span.start) + added.map((line) => `${line}\n${indent}`).join("") + into.slice(span.start);
    [claimed, plain] = [
      insert(claimed, lines),
      insert(
        plain,
        lines.map(() => ""),
      ),
    ];
  }
  return { dialect, plain, claimed: `${claimed}\n@ensures ${pool[choices[0] % pool.length]}\n` };
}

const choices = fc.array(fc.noBias(fc.nat(9999)), { minLength: 7, maxLength: 7 });

export const withTrueClaims = fc.tuple(anyProgram, choices).map(([program, each]) => withClaims(program, each, true));
export const withAnyClaims = fc.tuple(anyProgram, choices).map(([program, each]) => withClaims(program, each, false));
