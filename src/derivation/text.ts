// A derivation for a terminal: names first, then the derivation, then its states.

import { aligned, cellWidth, padCells } from "../source/text.ts";
import type { Inference, Proof } from "./big.ts";
import { type Captions, drawTree } from "./drawing.ts";
import type { Naming } from "./names.ts";
import { outline } from "./outline.ts";
import { PAGE_ROWS, type RowPage } from "./pages.ts";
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
    *small(naming, pages, close) {
      yield* commandLegend(naming, "next");
      let parted = false;
      for (const page of pages) {
        if (parted) yield "";
        parted = yield* pageLines(naming, page, width);
      }
      const { last } = close();
      if (last) yield* ["", `In full, ${entryText(stateEntry(last))}`];
    },
    *big(naming, proof, { last }) {
      yield* commandLegend(naming, "none");
      const states = statesOf(proof);
      const captions = (node: Inference<ShownState>): Captions => ({
        conclusion: judgementText(naming, node, states.length > 0),
        reason: reasonText(naming, node),
      });
      yield* drawTree(proof, captions, width) ?? outlineLines(proof, captions, width);
      yield* stateLegend(states);
      if (last) yield* ["", `In full, ${entryText(stateEntry(last))}`];
    },
  };
}

function* commandLegend({ term, speller, legend }: Naming, opened: "next" | "none"): Generator<string> {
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
function* pageLines(naming: Naming, { rows, named, states }: RowPage, width: number): Generator<string, boolean> {
  const lines = inColumns(
    rows.map((row) => [
      `${row.use ? "→" : " "} ${configurationText(naming, row, named)}`,
      rulesText(row.rules, row.use),
    ]),
    width,
  );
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

/** A text that would push the others' reasons off the screen is left to stick out. */
function inColumns(rows: readonly (readonly [text: string, reason: string])[], width: number): string[] {
  return aligned(rows, Math.max(width / 2, width - 2 - widest(rows.map(([, reason]) => reason))));
}

function widest(texts: readonly string[]): number {
  return texts.reduce((most, text) => Math.max(most, cellWidth(text)), 0);
}

/** The text of a deep recursion would grow with its square, so beyond this a number stands for the indentation. */
const MAX_INDENTS = 60;

function indentation(depth: number): string {
  return depth > MAX_INDENTS ? `${"  ".repeat(MAX_INDENTS)}(level ${depth}) ` : "  ".repeat(depth);
}

function* outlineLines(
  proof: Proof<ShownState>,
  captions: (node: Inference<ShownState>) => Captions,
  width: number,
): Generator<string> {
  const rows = [...outline(proof)];
  const marked = rows.some(({ continues }) => continues);
  for (let from = 0; from < rows.length; from += PAGE_ROWS) {
    const page = rows.slice(from, from + PAGE_ROWS).map(({ node, depth, continues }) => {
      const { conclusion, reason } = captions(node);
      const mark = continues ? CONTINUES : marked ? "  " : "";
      return [indentation(depth) + mark + conclusion, reason] as const;
    });
    yield* inColumns(page, width);
  }
  if (marked) yield* ["", `${CONTINUES}marks the last premise of the judgement above it in the same column.`];
}
