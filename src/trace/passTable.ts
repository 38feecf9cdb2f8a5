// The table of a loop's passes: its rows, and the window of them that a front end shows around a stop.

import { commandText } from "../reduction/quote.ts";
import { type Code, type FlatLoop, loopMeantAt } from "../runtime/code.ts";
import { callText } from "../runtime/format.ts";
import { activationsOf } from "../runtime/frames.ts";
import type { Step } from "../runtime/interpreter.ts";
import { type Cursor, cursorAt, Runner } from "../runtime/runner.ts";
import { initialState, type State } from "../runtime/state.ts";
import type { Task } from "../runtime/task.ts";
import { Refusal } from "../source/diagnostic.ts";
import { lineOf } from "../source/source.ts";
import { testsFirst } from "../syntax/walk.ts";
import { Past, stopped } from "../timeline/past.ts";
import { QUICK_REPLAY, type Timeline } from "../timeline/timeline.ts";
import { columnValues, shower, some, traceColumns } from "./columns.ts";

/** The loop whose test is on a line, or else the innermost around that line. With no line, the program's first. */
export function tracedLoop(code: Code, line: number | undefined): FlatLoop {
  const { loops, program } = code;
  const lineAt = (offset: number): number => lineOf(program.source, { start: offset, end: offset });
  const loop =
    line === undefined
      ? loops[0]
      : (loops.find(({ node }) => [node, node.test].some(({ span }) => lineAt(span.start) === line)) ??
        loops.findLast(({ node: { span } }) => lineAt(span.start) <= line && line <= lineAt(span.end - 1)));
  if (loop) return loop;
  if (loops.length === 0) throw new Refusal("the program has no loop, so it has no passes to list");
  const lines = [...new Set(loops.map(({ node }) => `${lineAt(node.span.start)}`))];
  const others = lines.length > 1 ? `loops start on lines ${some(lines)}` : `the loop is on line ${lines[0]}`;
  throw new Refusal(`line ${line} is in no loop; ${others}`);
}

interface PassEnd {
  /** How many passes are done. It is 0 where the loop is entered. */
  readonly pass: number;
  /** What the loop's test has just said. A loop that tests last is entered without one. */
  readonly outcome: boolean | undefined;
}

/** The row that the table has for a stop, if it has one. `last` is the step that led there. */
export function passEndAt(loop: FlatLoop, state: State, last: Step | undefined): PassEnd | undefined {
  const atTop = testsFirst(loop.node);
  if (last?.ran === loop.node.test.span) {
    const tests = (state.counts[loop.test] as number) - (state.testsBefore[loop.id] as number);
    return { pass: atTop ? tests - 1 : tests, outcome: last.outcome };
  }
  const isEntered = state.pc === loop.first && state.enteredAt[loop.id] === state.steps;
  return !atTop && isEntered ? { pass: 0, outcome: undefined } : undefined;
}

/** A loop in a procedure has a first column for the call, since the passes of several calls may lie between each other. */
export function passColumns(
  { program, instructions }: Code,
  { node, test }: FlatLoop,
  names: readonly string[],
): string[] {
  return [...(instructions[test]?.procedure ? ["call"] : []), ...names, commandText(program, node.test.condition.span)];
}

/** The cell of that column, if there is one. */
export function callCell({ program }: Code, { memory: { frame } }: State): string[] {
  return frame ? [callText(frame, program.dialect)] : [];
}

export interface PassTableQuery {
  /** A line of the loop. Without it, that is the loop around the user's stop or its calls, or else the latest to have run. */
  readonly line?: number | undefined;
  /** The step that the window lies around, if that is not the user's stop. */
  readonly around?: number | undefined;
  /** The most rows up to that step, and the most after it. */
  readonly reach?: number | undefined;
}

interface PassRow {
  /** How many passes are done. It starts again at 0 each time that the loop is entered. */
  readonly pass: number;
  /** The step to go to, to see this memory. */
  readonly step: number;
  /** One for each column. */
  readonly cells: readonly string[];
}

/** Plain JSON, whose texts are safe to show. */
export interface PassTable {
  /** The line on which the loop starts. */
  readonly line: number;
  /** The call if the loop is in a procedure, then the variables, and last the loop's condition. */
  readonly columns: readonly string[];
  /** Oldest first. The current pass started from the last row whose step is not after the user's stop. */
  readonly rows: readonly PassRow[];
  /** Whether the table has rows before these, and whether it may have some after them. */
  readonly hasEarlier: boolean;
  readonly hasLater: boolean;
}

const REACH = 50;

export function* passTable(timeline: Timeline, query: PassTableQuery = {}): Task<PassTable> {
  const { code, inputs } = timeline;
  const { line, around = timeline.position, reach = REACH } = query;
  const loop = (line === undefined && loopInView(timeline)) || tracedLoop(code, line);
  const names = traceColumns(code, undefined, inputs, loop);
  const [valuesIn, show] = [columnValues(code, names), shower(code, false)];
  const [earlier, later]: [PassRow[], PassRow[]] = [[], []];
  const note = ({ state, last }: Cursor): void => {
    const end = passEndAt(loop, state, last);
    if (!end) return;
    const cells = [...callCell(code, state), ...[...valuesIn(state.memory), end.outcome].map(show)];
    (state.steps <= around ? earlier : later).push({ pass: end.pass, step: state.steps, cells });
  };

  // One row more than is shown, at either end, tells that there are more.
  const tests = yield* new Past(timeline).latestRuns([{ index: loop.test }], 0, around, reach + 1, reach + 1);
  const cursor = cursorAt(initialState(code));
  yield* timeline.restore(cursor, 0);
  if ((yield* timeline.seek(cursor, tests[reach]?.step ?? 0)) === "paused") throw stopped();
  note(cursor);
  const runner = new Runner(code, { arrivals: [{ index: loop.first }, { index: loop.test }], writes: [] });
  const observer = { runner, stepped: note, halts: (): boolean => later.length > reach };
  // The next pass may never end.
  const outcome = yield* timeline.advance(cursor, around + QUICK_REPLAY, observer);
  if (outcome === "paused") throw stopped();
  return {
    line: lineOf(code.program.source, loop.node.span),
    columns: passColumns(code, loop, names),
    rows: [...earlier.slice(-reach), ...later.slice(0, reach)],
    hasEarlier: earlier.length > reach,
    hasLater: outcome !== "ended",
  };
}

function loopInView({ code, cursor: { state } }: Timeline): FlatLoop | undefined {
  const hasRun = ({ parent, first }: FlatLoop): boolean => !parent && state.counts[first] !== 0;
  for (const { pc } of activationsOf(state)) {
    const loop = loopMeantAt(code, pc);
    if (loop) return loop;
  }
  return code.loops.findLast(hasRun);
}
