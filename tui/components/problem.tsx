// What is wrong at this step, or what a paused loop has been doing, across the whole width of the screen.

import { basename } from "node:path";
import { Box } from "ink";
import type { ReactElement } from "react";
import { type Diagnostic, lineOf, wordHint, wrapCells } from "../../src/entry/language.ts";
import { CONTROLS } from "../controls.ts";
import { useStop, useUi } from "../state/useUi.tsx";
import { useScreen } from "../terminal/hooks.ts";
import { useTheme } from "../theme.ts";
import { Rows, type TextRow } from "./consolePane.tsx";

/** The largest share of the screen that the problem takes: alone, and above an answer. */
const SHARE = { alone: 0.35, answered: 0.2 };

export function Problem(): ReactElement {
  const [{ debug, answer }, { details }, { width, height }, { worded }] = [useUi(), useStop(), useScreen(), useTheme()];
  const { problem, program } = debug;
  const said: TextRow[] = problem
    ? [
        { text: problem.source === program.source ? problem.message : located(problem), look: "error" },
        ...details.map((text): TextRow => ({ text, look: "plain" })),
        ...(problem.hint && !answer
          ? [{ text: `hint: ${wordHint(problem.hint, CONTROLS)}`, look: "plain" } as const]
          : []),
      ]
    : details.map((text, at) => ({ text, look: at === 0 ? "marker" : "plain" }));
  const rows = said.flatMap(({ text, look }, at) =>
    wrapCells(worded(text), width - 4).map((row, part) => ({ text: (at + part > 0 ? "   " : " ") + row, look })),
  );
  return (
    <Box flexDirection="column" flexShrink={0}>
      <Rows rows={rows.slice(0, Math.max(1, Math.floor(height * SHARE[answer ? "answered" : "alone"])))} />
    </Box>
  );
}

/** A claim of the spec has no line in the code pane. */
function located({ source, span, message }: Diagnostic): string {
  return `${basename(source.name)}, line ${lineOf(source, span)}: ${message}`;
}
