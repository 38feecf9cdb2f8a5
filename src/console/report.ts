// Puts a stop into lines of text, for the console.

import { firstCommandOn } from "../debugger/breakpoints.ts";
import type { Debugger } from "../debugger/debugger.ts";
import { changeLines, displayValues, stopNote } from "../debugger/status.ts";
import { hasCauses } from "../explain/preview.ts";
import { commandText } from "../explain/quote.ts";
import { listMemory } from "../runtime/format.ts";
import { type Paint, renderDiagnostic } from "../source/render.ts";
import { lineCount, lineOf, lineSpan, positionAt, textAt } from "../source/source.ts";
import { aligned, grouped, oneLine, printable, sliceCells } from "../source/text.ts";

export const ARROW = "  →  ";

export function displayLines(session: Debugger): string[] {
  return displayValues(session).map(([text, value]) => `${text} = ${value}`);
}

/** For an error's message: how to ask for its causes, if the failing command got as far as reading anything. */
export function causesOffer({ error, preview }: Debugger, how: string): string | undefined {
  return error && hasCauses(preview, error) ? `${how} shows where these values came from` : undefined;
}

/** The stop as line mode prints it. */
export function stopLines(session: Debugger, paint?: Paint): string[] {
  const { code, current, error, program, state } = session;
  if (error) {
    const offer = causesOffer(session, ":causes");
    return [renderDiagnostic(error, { step: state.steps, paint }), ...(offer ? [offer] : []), ...displayLines(session)];
  }
  const step = `step ${grouped(state.steps)}`;
  const note = stopNote(session);
  const before = changeLines(session).map((line) => `  ${line}`);
  if (!current) {
    const hit = session.stop.hits.length > 0 ? ` (${printable(note ?? "")})` : "";
    return [...before, `${step}${hit}: the program has ended`, ...listMemory(state.memory, program.dialect)];
  }
  const { span } = current;
  const where = `${step}, line ${lineOf(program.source, span)}${note ? ` (${printable(note)})` : ""}`;
  return [
    ...before,
    `${where}: ${commandText(code.program, span)}`,
    ...displayLines(session).map((line) => `  ${line}`),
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

/** The source around a line, with run counts. */
export function listing(session: Debugger, around: number, reach: number): string[] {
  const { source } = session.program;
  const first = Math.max(1, around - reach);
  const lines = Array.from({ length: Math.min(lineCount(source), around + reach) - first + 1 }, (_, at) => first + at);
  const counts = lines.map((line) => runsOnLine(session, line)).map((runs) => (runs ? `${grouped(runs)}×` : ""));
  const width = Math.max(...counts.map((count) => count.length));
  return lines.map((line, at) => {
    const mark = session.current && line === currentLine(session) ? "▶" : " ";
    const text = sliceCells(printable(textAt(source, lineSpan(source, line)).slice(0, 400)), 0, 100);
    return `${mark} ${`${line}`.padStart(`${lines.at(-1)}`.length)} ${counts[at]?.padStart(width)}  ${text}`.trimEnd();
  });
}

const COUNTED_COMMANDS = 100;

/** The commands around the current one, each with how often it has run. */
export function runCounts({ code, state, program }: Debugger): string[] {
  const from = Math.max(0, Math.min(state.pc - COUNTED_COMMANDS / 2, code.instructions.length - COUNTED_COMMANDS));
  const shown = code.instructions.slice(from, from + COUNTED_COMMANDS);
  const counts = shown.map(({ index }) => `${grouped(state.counts[index] ?? 0)}×`);
  const width = Math.max(...counts.map((count) => count.length));
  return aligned(
    shown.map(({ span }, at) => {
      const { line, column } = positionAt(program.source, span.start);
      return [`${counts[at]?.padStart(width)}  ${line}:${column}`, oneLine(commandText(code.program, span), 80)];
    }),
  );
}
