// A derivation as a LaTeX document. Its body defines nothing and needs only mathpartir, so it can be pasted.

import { roomOf, trees } from "./latexTrees.ts";
import type { Naming } from "./names.ts";
import type { RowPage } from "./pages.ts";
import { type ShownState, statesOf } from "./states.ts";
import { codeTex, mappingTex, nameTex, phraseTex, ruleTex } from "./tex.ts";
import { rulesText } from "./words.ts";
import type { Close, Writer } from "./writer.ts";

const PREAMBLE = ["\\documentclass[12pt]{article}", "\\usepackage{mathpartir}", "\\begin{document}"];

export const latexWriter: Writer = {
  measure: roomOf,
  *small(naming, pages, close) {
    yield* PREAMBLE;
    yield* commandLegend(naming, "next");
    for (const page of pages) {
      yield* list("$\\rightarrow$", pageItems(naming, page));
      yield* stateLegend(page.states);
    }
    yield* ending(close());
  },
  *big(naming, proof, close) {
    yield* PREAMBLE;
    yield* commandLegend(naming, "none");
    const states = statesOf(proof);
    yield* trees(naming, proof, states.length > 0);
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
    // Two formulas in a row become one. A long item is folded, since TeX's buffer for a line has a fixed size.
    yield* item.replaceAll("$$", " ").match(/\S.{0,1000}\S*/g) ?? [];
  }
  if (open) yield "\\end{list}";
}

function* commandLegend({ term, speller, legend }: Naming, opened: "next" | "none"): Generator<string> {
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

function pageItems({ speller }: Naming, { rows, named }: RowPage): string[] {
  return rows.map(({ term, state, rules, use }) => {
    const memory = named ? `$${nameTex(state.name)}$` : mappingTex(state);
    const shown = term ? `$\\langle$${phraseTex(speller.phrase(term, "next"), "text")},~${memory}$\\rangle$` : memory;
    return use ? `\\item ${shown} \\hspace*{\\fill}${ruleTex(rulesText(rules, use))}` : `\\item[] ${shown}`;
  });
}
