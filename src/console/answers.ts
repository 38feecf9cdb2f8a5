// Puts causes, passes and plots into lines of text.

import type { CauseRow } from "../causes/rows.ts";
import { type CauseTree, whyNoCauses } from "../causes/tree.ts";
import type { Passes } from "../history/passes.ts";
import { type Plot, type PlotColumn, resampled } from "../history/plot.ts";
import { aligned, cellWidth, grouped, oneLine, padCells } from "../source/text.ts";
import { GRIDS } from "../trace/grids.ts";
import type { PassTable } from "../trace/passTable.ts";
import { ARROW } from "./report.ts";

/** A longer label sticks out, so that one deep branch does not push every row aside. */
const LABEL_WIDTH = 44;
const COMMAND_WIDTH = 60;

function causeLabel({ label, remark }: CauseRow): string {
  return remark ? `${label} (${remark})` : label;
}

/** The command, how it came to the value, and whether there is more to see. */
export function causeDetail({ command, working, outcome, state, see }: CauseRow): string {
  const mark = see ? `   (see ${see.where})` : state === "folded" ? "   …" : "";
  const stages = [command, working, outcome].flatMap((text) => (text ? oneLine(text, COMMAND_WIDTH) : []));
  return (stages.join(ARROW) + mark).trimStart();
}

export function causeLines(tree: CauseTree): string[] {
  const { rows, question } = tree;
  if (rows.length === 0) return [`\`${oneLine(question, COMMAND_WIDTH)}\` ${whyNoCauses(tree)}`];
  const widest = (texts: string[], most: number): number =>
    Math.max(0, ...texts.map(cellWidth).filter((width) => width <= most));
  const labels = rows.map((row) => row.guide + causeLabel(row));
  const labelWidth = widest(labels, LABEL_WIDTH);
  const whenWidth = widest(
    rows.map(({ when }) => when),
    LABEL_WIDTH,
  );
  return rows.map((row, at) =>
    `${padCells(labels[at] as string, labelWidth)}   ${padCells(row.when, whenWidth)}   ${causeDetail(row)}`.trimEnd(),
  );
}

export function passLines({ line, heading, passes, earlier }: Passes): string[] {
  const runs = aligned(passes.map(({ step, stages }) => [`  step ${grouped(step)}`, stages.join(ARROW)]));
  if (!earlier) return [heading, ...runs];
  const rest = oneLine(earlier.condition ? `if ${earlier.condition}` : (earlier.template ?? ""), COMMAND_WIDTH);
  return [heading, ...runs, `\`${`:passes ${line} before ${passes[0]?.step} ${rest}`.trimEnd()}\` lists earlier runs`];
}

export function tableLines({ line, columns, rows }: PassTable): string[] {
  if (rows.length === 0) return [`the loop on line ${line} has not run yet`];
  const lines: string[] = [];
  const grid = GRIDS.table(["pass", "step", ...columns], (text) => lines.push(text));
  for (const { pass, step, cells } of rows) grid.add([`${pass}`, `${step}`, ...cells]);
  grid.end();
  return lines;
}

function plotHeading({ title, low, high, steps, complete }: Plot): string {
  const range = `lowest ${low.text} at step ${grouped(low.step)}, highest ${high.text} at step ${grouped(high.step)}`;
  const partial = complete ? "" : `; the run goes on after step ${grouped(steps)}`;
  return `${title}: ${low.text === high.text ? `always ${low.text}` : range}${partial}`;
}

const PLOT = { width: 60, height: 8 };

/** A character is two dots high. A column is drawn from its lowest value to its highest. */
function plotCell({ low, high }: PlotColumn, row: number, rows: number): string {
  if (!low || !high) return " ";
  const [bottom, top] = [low, high].map(({ height }) => Math.round(height * (2 * rows - 1))) as [number, number];
  const [lower, upper] = [2 * row, 2 * row + 1].map((dot) => dot >= bottom && dot <= top);
  return lower ? (upper ? "█" : "▄") : upper ? "▀" : " ";
}

/** The picture alone, top row first. */
function plotRows(columns: readonly PlotColumn[], height: number): string[] {
  return Array.from({ length: height }, (_, at) =>
    columns.map((each) => plotCell(each, height - 1 - at, height)).join(""),
  );
}

export function plotLines(plot: Plot, step: number): string[] {
  const { low, high, steps } = plot;
  const columns = resampled(plot, PLOT.width);
  const rows = plotRows(columns, low.text === high.text ? 1 : PLOT.height);
  const margin = Math.max(low.text.length, high.text.length);
  const scale = (at: number): string => (at === rows.length - 1 ? low.text : at === 0 ? high.text : "");
  const now = columns.findIndex(({ to }) => step <= to);
  const axis = columns.map((_, at) => (at === now ? "▲" : "─")).join("");
  const ends = `step 0${grouped(steps).padStart(PLOT.width - "step 0".length)}`;
  return [
    plotHeading(plot),
    ...rows.map((row, at) => `${scale(at).padStart(margin)} ${scale(at) ? "┤" : "│"}${row}`.trimEnd()),
    `${" ".repeat(margin)} └${axis}`,
    `${" ".repeat(margin)}  ${ends}`,
    ...(now < 0 ? [] : [`${" ".repeat(margin)}  ▲ is now, step ${grouped(step)}`]),
  ];
}
