// A derivation as a LaTeX document. Its body defines nothing and needs only mathpartir, so it can be pasted.

import { spell } from "../../runtime/format.ts";
import { type Inference, type Proof, premisesOf, rootOf } from "./big.ts";
import type { Notation } from "./names.ts";
import { outline } from "./outline.ts";
import type { Page } from "./pages.ts";
import type { Phrase } from "./spelling.ts";
import { type Appearance, type Measures, split } from "./split.ts";
import { mappingText, type ShownState, statesOf } from "./states.ts";
import { codeTex, mappingTex, nameTex, phraseTex, settable } from "./tex.ts";
import { rulesText } from "./words.ts";
import type { Close, Writer } from "./writer.ts";

type Node = Inference<ShownState>;

const PREAMBLE = ["\\documentclass[12pt]{article}", "\\usepackage{mathpartir}", "\\begin{document}"];

export const latexWriter: Writer = {
  measure: (code) => widthOf([code]) / POINTS.code,
  *small(notation, pages, close) {
    yield* PREAMBLE;
    yield* commandLegend(notation, "next");
    for (const page of pages) {
      yield* list("$\\rightarrow$", pageItems(notation, page));
      yield* stateLegend(page.states);
    }
    yield* ending(close());
  },
  *big(notation, proof, close) {
    yield* PREAMBLE;
    yield* commandLegend(notation, "none");
    const states = statesOf(proof);
    yield* trees(notation, proof, states.length > 0);
    yield* stateLegend(states);
    yield* ending(close);
  },
};

/** Lines that may be of any length, since they break like any paragraph. */
function* list(label: string, items: Iterable<string>): Generator<string> {
  let open = false;
  for (const item of items) {
    if (!open) {
      yield `\\begin{list}{${label}}{\\setlength{\\itemsep}{0pt}\\setlength{\\parsep}{2pt}\\setlength{\\leftmargin}{2em}}`;
      yield "\\footnotesize\\raggedright\\frenchspacing";
    }
    open = true;
    // TeX reads a line at a time, into a buffer of a fixed size.
    yield* item.replaceAll("$$", " ").match(/\S.{0,1000}\S*/g) ?? [];
  }
  if (open) yield "\\end{list}";
}

function* commandLegend({ term, speller, legend }: Notation, opened: "next" | "none"): Generator<string> {
  const definitions = [...legend([speller.phrase(term, opened)])];
  yield* list(
    "",
    definitions.map(({ name, meaning }) => `\\item $${nameTex(name)} = {}$${phraseTex(meaning, "text")}`),
  );
}

function stateItem(state: ShownState, lead = ""): string {
  return `\\item ${lead}$${nameTex(state.name)} =$${mappingTex(state)}`;
}

function stateLegend(states: readonly ShownState[]): Iterable<string> {
  return list(
    "",
    states.map((state) => stateItem(state)),
  );
}

function* ending({ last, trouble }: Close): Generator<string> {
  yield* list("", [
    ...(last ? [stateItem(last, "In full, ")] : []),
    ...(trouble ? [`\\item ${codeTex(trouble)}`] : []),
  ]);
  yield "\\end{document}";
}

function ruleTex(text: string): string {
  return `\\textsc{\\scriptsize ${text.replace("×", "$\\times$").replace("…", "\\ldots ")}}`;
}

function pageItems({ speller }: Notation, { rows, named }: Page): string[] {
  return rows.map(({ term, state, rules, use }) => {
    const memory = named ? `$${nameTex(state.name)}$` : mappingTex(state);
    const shown = term ? `$\\langle$${phraseTex(speller.phrase(term, "next"), "text")},~${memory}$\\rangle$` : memory;
    return use ? `\\item ${shown} \\hspace*{\\fill}${ruleTex(rulesText(rules, use))}` : `\\item[] ${shown}`;
  });
}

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

function* trees({ speller, program }: Notation, proof: Proof<ShownState>, named: boolean): Generator<string> {
  const root = rootOf(proof);
  const stateOf = (state: ShownState): Phrase => [named ? state.name : mappingText(state)];
  const stateTex = (state: ShownState): string => (named ? nameTex(state.name) : `\\mbox{${mappingTex(state)}}`);
  const name = widthOf([{ letter: "D", index: proof.length }]);
  const measures: Measures<ShownState> = {
    page: POINTS.page - name - POINTS.gap,
    gap: POINTS.gap,
    name,
    conclusion: ({ term, before, after }) =>
      POINTS.judgement + widthOf([...speller.phrase(term), ...stateOf(before), ...stateOf(after)]),
    side: ({ use: { side }, before }) =>
      side ? POINTS.side + widthOf([...speller.phrase(side.condition), before.name, "false"]) : 0,
    label: (node) => POINTS.label * (node.use.rule.length + 1),
  };
  const cuts = split(proof, measures);
  const numbers = new Map<Node, number>();
  for (const { node } of outline(proof)) if (cuts.has(node.id)) numbers.set(node, numbers.size + 1);
  const nameOf = (node: Node): string => `\\mathcal{D}_{${numbers.get(node)}}`;

  const judgement = ({ term, before, after }: Node): string =>
    `\\langle ${phraseTex(speller.phrase(term), "math")}, ${stateTex(before)} \\rangle \\Downarrow ${stateTex(after)}`;

  function tree(node: Node, appearance: Appearance, indent: string): string {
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
