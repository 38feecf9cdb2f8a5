// Puts a stop into lines of text, for the console.

import { commandsInOrder, firstCommandOn, placeFrom } from "../debugger/control/sites.ts";
import type { Debugger } from "../debugger/debugger.ts";
import { loopLines } from "../debugger/endless.ts";
import {
  callNote,
  changeLines,
  displayValues,
  hasCausesHere,
  hitName,
  reasonNote,
  viewWatches,
} from "../debugger/views/status.ts";
import { stepText } from "../reduction/quote.ts";
import { listMemory } from "../runtime/format.ts";
import { type Paint, renderDiagnostic } from "../source/render.ts";
import { lineCount, lineOf, lineSpan, positionAt, textAt } from "../source/source.ts";
import { aligned, grouped, oneLine, printable, sliceCells } from "../source/text.ts";

export const ARROW = "  →  ";

export function displayLines(debug: Debugger): string[] {
  return displayValues(debug).map(([text, value]) => `${text} = ${value}`);
}

/** For an error's message: how to ask for its causes, if the failing command got as far as reading anything. */
export function causesOffer(debug: Debugger, how: string): string | undefined {
  return debug.problem && hasCausesHere(debug) ? `${how} shows where these values came from` : undefined;
}

/** The stop as line mode prints it. */
export function stopLines(debug: Debugger, paint?: Paint): string[] {
  const { code, current, problem, program, state, stop } = debug;
  if (problem) {
    const offer = causesOffer(debug, ":causes");
    return [renderDiagnostic(problem, { step: state.steps, paint }), ...(offer ? [offer] : []), ...displayLines(debug)];
  }
  const step = `step ${grouped(state.steps)}`;
  const [hit] = stop.hits;
  const note = hit && !hit.trouble ? hitName(hit) : reasonNote(debug);
  const watched = viewWatches(debug).flatMap(({ text, change }) => (change ? `watch on ${text}: ${change}` : []));
  // The name of a call has the parameters that it has bound.
  const changes = debug.timeline.cursor.last?.called && !debug.timeline.editSummary ? [] : changeLines(debug);
  // Beside a watch's change that is still to come, what the last step did would pass for a part of it.
  const told = stop.hits.some(({ isAhead }) => isAhead)
    ? watched.map((line) => `${line}, by the next step`)
    : [callNote(debug) ?? [], changes, watched].flat();
  const before = told.map((line) => `  ${line}`);
  if (!current) {
    const why = hit ? ` (${printable(note ?? "")})` : "";
    return [...before, `${step}${why}: the program has ended`, ...listMemory(state.memory, program.dialect)];
  }
  const { node, span } = current;
  const where = `${step}, line ${lineOf(program.source, span)}${note ? ` (${printable(note)})` : ""}`;
  const loop = stop.loop ? loopLines(code, stop.loop) : [];
  return [
    ...before,
    `${where}: ${stepText(code.program, node)}`,
    ...loop,
    ...displayLines(debug).map((line) => `  ${line}`),
  ];
}

/** How often the first command on a line has run. */
export function runsOnLine({ code, state }: Debugger, line: number): number | undefined {
  const first = firstCommandOn(code, line);
  return first && state.counts[first.index];
}

/** The line of the error, or of the command about to run, or the last. */
export function currentLine({ current, error, program: { source } }: Debugger): number {
  const span = error?.source === source ? error.span : current?.span;
  return span ? lineOf(source, span) : lineCount(source);
}

/** The current line, or the line at which the chosen frame waits for its call. */
export function chosenLine(debug: Debugger): number {
  const { callee } = debug.chosen;
  return callee ? lineOf(debug.program.source, callee.call.span) : currentLine(debug);
}

/** The source around a line, with run counts. */
export function listing(debug: Debugger, around: number, reach: number): string[] {
  const { source } = debug.program;
  const first = Math.max(1, around - reach);
  const lines = Array.from({ length: Math.min(lineCount(source), around + reach) - first + 1 }, (_, at) => first + at);
  const counts = lines
    .map((line) => runsOnLine(debug, line))
    .map((runs) => (runs === undefined ? "" : `${grouped(runs)}×`));
  const width = Math.max(...counts.map((count) => count.length));
  return lines.map((line, at) => {
    const mark = debug.current && line === currentLine(debug) ? "▶" : " ";
    const text = sliceCells(printable(textAt(source, lineSpan(source, line)).slice(0, 400)), 0, 100);
    return `${mark} ${`${line}`.padStart(`${lines.at(-1)}`.length)} ${counts[at]?.padStart(width)}  ${text}`.trimEnd();
  });
}

const COUNTED_COMMANDS = 100;

/** The commands around the current one, each with how often it has run. */
export function runCounts({ code, current, state, program }: Debugger): string[] {
  const commands = commandsInOrder(code);
  const here = current ? placeFrom(code, current.span.start) : commands.length;
  const from = Math.max(0, Math.min(here - COUNTED_COMMANDS / 2, commands.length - COUNTED_COMMANDS));
  const shown = commands.slice(from, from + COUNTED_COMMANDS);
  const counts = shown.map(({ index }) => `${grouped(state.counts[index] ?? 0)}×`);
  const width = Math.max(...counts.map((count) => count.length));
  return aligned(
    shown.map(({ node, span }, at) => {
      const { line, column } = positionAt(program.source, span.start);
      return [`${counts[at]?.padStart(width)}  ${line}:${column}`, oneLine(stepText(code.program, node), 80)];
    }),
  );
}
