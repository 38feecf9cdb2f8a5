// What each of the latest runs of a line did, or which test kept it from running.

import type { Code, Instruction } from "../runtime/code.ts";
import type { State } from "../runtime/state.ts";
import type { Task } from "../runtime/task.ts";
import { lineOf, type Span } from "../source/source.ts";
import { counted } from "../source/text.ts";
import type { Block, Command, Test } from "../syntax/tree.ts";
import { testsFirst } from "../syntax/walk.ts";
import { stopped } from "../timeline/past.ts";
import { latestRuns } from "../timeline/search.ts";
import type { Timeline } from "../timeline/timeline.ts";
import { preview } from "./preview.ts";
import { commandText } from "./quote.ts";

export interface Pass {
  /** The step that this run was, as in causes and traces, and the stop just before it. */
  readonly step: number;
  readonly stop: number;
  /** The stages of its reduction, or the one text that was asked for. */
  readonly stages: readonly string[];
}

/** Plain JSON. For a line that has not run, `passes` has the last run of the test that kept it out. */
export interface Passes {
  readonly line: number;
  readonly heading: string;
  /** Oldest first. */
  readonly passes: readonly Pass[];
}

const LATEST = 20;

/** `commands` stand on one line, in order. `tell` words a run in place of its reduction. */
export function* passes(
  timeline: Timeline,
  commands: readonly [Instruction, ...Instruction[]],
  tell?: (state: State) => string,
): Task<Passes> {
  const { code, cursor } = timeline;
  const { source, dialect } = code.program;
  const runsOf = ({ index }: Instruction): number => cursor.state.counts[index] as number;
  function* latest(those: readonly Instruction[], most: number, words?: typeof tell): Task<readonly Pass[]> {
    const found = yield* latestRuns(
      timeline,
      those.map(({ index }) => index),
      most,
      (state) => ({
        step: state.steps + 1,
        stop: state.steps,
        stages: words
          ? [words(state)]
          : preview(code, state.memory, code.instructions[state.pc] as Instruction).reduction,
      }),
    );
    if (!found) throw stopped();
    return found;
  }

  const line = lineOf(source, commands[0].span);
  const runs = commands.reduce((sum, each) => sum + runsOf(each), 0);
  if (runs > 0) {
    const done = commands.length > 1 ? `taken ${counted(runs, "step")}` : `run ${times(runs)}`;
    const heading = `line ${line} has ${done}${runs > LATEST ? `; the latest ${LATEST}` : ""}:`;
    return { line, heading, passes: yield* latest(commands, LATEST, tell) };
  }
  const guard = guardOf(code, cursor.state, commands[0].span);
  if (!guard) {
    const here = cursor.error ? "it fails here" : "it is about to";
    const reason = commands.some(({ index }) => index === cursor.state.pc) ? here : "the program has not got that far";
    return { line, heading: `line ${line} has not run: ${reason}`, passes: [] };
  }
  const { test, outcome } = guard;
  const condition = `\`${commandText(code.program, (test.node as Test).condition.span)}\` on line ${lineOf(source, test.span)}`;
  const often = runsOf(test) === 1 ? "the one time that it ran:" : `all ${times(runsOf(test))} that it ran; the last:`;
  const heading = `line ${line} has not run: ${condition} was ${dialect.spelling[`${outcome}`][0]} ${often}`;
  return { line, heading, passes: yield* latest([test], 1) };
}

function times(count: number): string {
  return count === 1 ? "once" : counted(count, "time");
}

/** The test that has run and has never led into the block that holds a command, with the outcome that it always had. */
function guardOf(code: Code, { pc, counts }: State, span: Span): { test: Instruction; outcome: boolean } | undefined {
  const holder = (block: Block): Command | undefined =>
    block.find((each) => each.span.start <= span.start && span.end <= each.span.end);
  for (let command = holder(code.program.body); command?.kind === "if" || command?.kind === "loop"; ) {
    const { test: node } = command;
    const inner = holder(command.kind === "if" ? command.consequent : [...command.body, command.update ?? []].flat());
    if (command.kind === "if" || testsFirst(command)) {
      const test = code.instructions.find((each) => each.node === node) as Instruction;
      const entry = inner ? test.next : test.otherwise;
      if (counts[test.index] === 0) return undefined;
      if (counts[entry] === 0 && pc !== entry) return { test, outcome: !inner };
    }
    command = inner ?? (command.kind === "if" ? holder(command.alternative) : undefined);
  }
  return undefined;
}
