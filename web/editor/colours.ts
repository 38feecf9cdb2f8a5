// Colours the text in view by the dialect's own lexer.

import { type Extension, RangeSetBuilder } from "@codemirror/state";
import { Decoration, type DecorationSet, type EditorView, ViewPlugin, type ViewUpdate } from "@codemirror/view";
import { type Dialect, Highlighter } from "../../src/entry/language.ts";

export function colours(dialect: Dialect): Extension {
  const highlighterFor = ({ state }: EditorView): Highlighter =>
    new Highlighter({ name: "", text: state.doc.toString(), lineStarts: [] }, dialect);
  return ViewPlugin.define(
    (view) => {
      let highlighter = highlighterFor(view);
      return {
        decorations: paint(view, highlighter),
        update({ docChanged, viewportChanged }: ViewUpdate): void {
          if (docChanged) highlighter = highlighterFor(view);
          if (docChanged || viewportChanged) this.decorations = paint(view, highlighter);
        },
      };
    },
    { decorations: ({ decorations }) => decorations },
  );
}

function paint({ visibleRanges }: EditorView, highlighter: Highlighter): DecorationSet {
  const builder = new RangeSetBuilder<Decoration>();
  for (const { from, to } of visibleRanges) {
    for (const { start, end, colour } of highlighter.pieces({ start: from, end: to })) {
      if (colour !== "name" && colour !== "symbol") builder.add(start, end, Decoration.mark({ class: colour }));
    }
  }
  return builder.finish();
}
