// A proof tree as mathpartir's inference rules, in sub-derivations that fit the page.

import { spell } from "../runtime/format.ts";
import { type Inference, type Proof, premisesOf, rootOf } from "./big.ts";
import type { Naming } from "./names.ts";
import { outline } from "./outline.ts";
import type { Phrase } from "./spelling.ts";
import { type Appearance, type Measures, split } from "./split.ts";
import { mappingText, type ShownState } from "./states.ts";
import { codeTex, mappingTex, nameTex, phraseTex, ruleTex, settable } from "./tex.ts";
import { exitText } from "./words.ts";

type TreeNode = Inference<ShownState>;

/**
 * Widths in points, with `\footnotesize` at 10 points. An `article` at 12 points has the least room for such type,
 * 390 points, so a tree that fits it fits the other sizes too.
 */
const POINTS = { page: 385, code: 5.25, sign: 8, name: 11, digit: 4.1, label: 4.4, gap: 15, judgement: 26, side: 24 };

function widthOf(phrase: Phrase): number {
  let width = 0;
  for (const piece of phrase) {
    if (typeof piece !== "string") width += POINTS.name + POINTS.digit * `${piece.index ?? ""}`.length;
    else for (const character of settable(piece)) width += character < "\x7f" ? POINTS.code : POINTS.sign;
  }
  return width;
}

/** The room that a piece of code takes, in typewriter characters. */
export function roomOf(code: string): number {
  return widthOf([code]) / POINTS.code;
}

export function* trees(naming: Naming, proof: Proof<ShownState>, named: boolean): Generator<string> {
  const { speller, program } = naming;
  const root = rootOf(proof);
  const stateOf = (state: ShownState): Phrase => [named ? state.name : mappingText(state)];
  const stateTex = (state: ShownState): string => (named ? nameTex(state.name) : `\\mbox{${mappingTex(state)}}`);
  const name = widthOf([{ letter: "D", index: proof.length }]);
  const measures: Measures<ShownState> = {
    page: POINTS.page - name - POINTS.gap,
    gap: POINTS.gap,
    name,
    conclusion: (node) => {
      const [{ term, before, after }, exit] = [node, exitText(naming, node)];
      const phrase = [...speller.phrase(term), ...stateOf(before), ...stateOf(after), exit && `( ${exit})`];
      return POINTS.judgement + widthOf(phrase);
    },
    side: ({ use: { side }, before }) =>
      side ? POINTS.side + widthOf([...speller.phrase(side.condition), before.name, "false"]) : 0,
    label: (node) => POINTS.label * (node.use.rule.length + 1),
  };
  const cuts = split(proof, measures);
  const numbers = new Map<TreeNode, number>();
  for (const { node } of outline(proof)) if (cuts.has(node.id)) numbers.set(node, numbers.size + 1);
  const nameOf = (node: TreeNode): string => `\\mathcal{D}_{${numbers.get(node)}}`;

  const judgement = (node: TreeNode): string => {
    const pair = (phrase: Phrase, state: ShownState): string =>
      `\\langle ${phraseTex(phrase, "math")}, ${stateTex(state)} \\rangle`;
    const exit = exitText(naming, node);
    return `${pair(speller.phrase(node.term), node.before)} \\Downarrow ${exit ? pair([exit], node.after) : stateTex(node.after)}`;
  };

  function tree(node: TreeNode, appearance: Appearance, indent: string): string {
    if (appearance === "name") return nameOf(node);
    if (appearance === "conclusion")
      return `{\\begin{array}[b]{@{}c@{}} ${nameOf(node)} \\cr ${judgement(node)} \\end{array}}`;
    const inner = `${indent}  `;
    const above = premisesOf(proof, node).map((premise) => tree(premise, cuts.get(premise.id) ?? "whole", inner));
    const { side } = node.use;
    if (side) {
      const condition = phraseTex(speller.phrase(side.condition), "math");
      above.unshift(
        `{[\\![}${condition}]\\!]${nameTex(node.before.name)} = ${codeTex(spell(side.value, program.dialect))}`,
      );
    }
    const premises = above.length > 0 ? `\n${inner}${above.join(` \\\\\n${inner}`)}\n${indent}` : " ";
    return `\\inferrule*[right=${ruleTex(node.use.rule)}]{${premises}}{${judgement(node)}}`;
  }

  yield "{\\footnotesize\\frenchspacing\\mprset{sep=1.5em}";
  for (const node of [root, ...numbers.keys()]) {
    yield* [
      "\\begin{mathpar}",
      (node === root ? "" : `${nameOf(node)} = `) + tree(node, "whole", ""),
      "\\end{mathpar}",
    ];
  }
  yield "\\par}";
}
