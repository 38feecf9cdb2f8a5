// A derivation for a terminal: names first, then the derivation, then its states.

import { cellWidth, padCells } from "../../source/text.ts";
import type { Inference, Proof } from "./big.ts";
import { type Captions, drawTree } from "./drawing.ts";
import type { Notation } from "./names.ts";
import { outline } from "./outline.ts";
import type { Page } from "./pages.ts";
import { type ShownState, statesOf } from "./states.ts";
import {
  commandEntry,
  configurationText,
  entryText,
  judgementText,
  reasonText,
  rulesText,
  stateEntry,
} from "./words.ts";
import type { Writer } from "./writer.ts";

const CONTINUES = "↳ ";

export function textWriter(width: number): Writer {
  return {
    measure: cellWidth,
    *small(notation, pages, close) {
      yield* commandLegend(notation, "next");
      let parted = false;
      for (const page of pages) {
        if (parted) yield "";
        parted = yield* pageLines(notation, page, width);
      }
      const { last } = close();
      if (last) yield* ["", `In full, ${entryText(stateEntry(last))}`];
    },
    *big(notation, proof, { last }) {
      yield* commandLegend(notation, "none");
      const states = statesOf(proof);
      const captions = (node: Inference<ShownState>): Captions => ({
        conclusion: judgementText(notation, node, states.length > 0),
        reason: reasonText(notation, node),
      });
      yield* drawTree(proof, captions, width) ?? outlineLines(proof, captions, width);
      yield* stateLegend(states);
      if (last) yield* ["", `In full, ${entryText(stateEntry(last))}`];
    },
  };
}

function* commandLegend({ term, speller, legend }: Notation, opened: "next" | "none"): Generator<string> {
  let any = false;
  for (const definition of legend([speller.phrase(term, opened)])) {
    yield entryText(commandEntry(definition));
    any = true;
  }
  if (any) yield "";
}

function* stateLegend(states: readonly ShownState[]): Generator<string> {
  if (states.length > 0) yield "";
  for (const state of states) yield entryText(stateEntry(state));
}

/** A new state is defined beside its first use if there is room, and otherwise below. Says whether it was below. */
function* pageLines(notation: Notation, { rows, named, states }: Page, width: number): Generator<string, boolean> {
  const steps = rows.map((row) => `${row.use ? "→" : " "} ${configurationText(notation, row, named)}`);
  const reasons = rows.map(({ rules, use }) => rulesText(rules, use));
  const stepWidth = widest(steps, width - 2 - widest(reasons));
  const lines = steps.map((step, at) => `${padCells(step, stepWidth)}  ${reasons[at]}`);
  const column = widest(lines) + 2;
  const beside = states.every((state) => column + cellWidth(entryText(stateEntry(state))) <= width);
  const due = new Set(beside ? states : []);
  for (const [at, { state }] of rows.entries()) {
    const line = lines[at] as string;
    yield due.delete(state) ? padCells(line, column) + entryText(stateEntry(state)) : line.trimEnd();
  }
  if (!beside) yield* stateLegend(states);
  return !beside;
}

/** A text wider than `room` is left to stick out, so that it does not push the others' rules off the screen. */
function widest(texts: readonly string[], room = Number.POSITIVE_INFINITY): number {
  return texts.map(cellWidth).reduce((most, width) => (width > room ? most : Math.max(most, width)), 0);
}

function* outlineLines(
  proof: Proof<ShownState>,
  captions: (node: Inference<ShownState>) => Captions,
  width: number,
): Generator<string> {
  function* rows(): Generator<Captions & { continues: boolean }> {
    for (const { node, depth, continues } of outline(proof)) {
      const { conclusion, reason } = captions(node);
      yield { conclusion: "  ".repeat(depth) + (continues ? CONTINUES : "  ") + conclusion, reason, continues };
    }
  }
  let [conclusions, reasons, marked] = [0, 0, false];
  for (const { conclusion, reason, continues } of rows()) {
    conclusions = Math.max(conclusions, cellWidth(conclusion));
    reasons = Math.max(reasons, cellWidth(reason));
    marked ||= continues;
  }
  const column = Math.min(conclusions, width - 2 - reasons);
  for (const { conclusion, reason } of rows()) yield `${padCells(conclusion, column)}  ${reason}`.slice(marked ? 0 : 2);
  if (marked) yield* ["", `${CONTINUES}marks the last premise of the judgement above it in the same column.`];
}
