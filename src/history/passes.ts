// What each of the latest runs of a line did, or what kept it from running.

import { conditionOf, entryOf, guardsOf, inSourceOrder, ownerOf } from "../causes/enclosingTests.ts";
import { preview } from "../reduction/preview.ts";
import { commandText, stepText } from "../reduction/quote.ts";
import { type Code, type Instruction, instructionMeant } from "../runtime/code.ts";
import { callText, spell } from "../runtime/format.ts";
import type { State } from "../runtime/state.ts";
import type { Task } from "../runtime/task.ts";
import { type Diagnostic, Refusal } from "../source/diagnostic.ts";
import { lineCount, lineOf, lineSpan, partitionPoint } from "../source/source.ts";
import { counted, grouped, listed, oneLine } from "../source/text.ts";
import type { Expression } from "../syntax/tree.ts";
import { testsFirst } from "../syntax/walk.ts";
import { Past } from "../timeline/past.ts";
import { commandsUnderWay } from "../timeline/search.ts";
import type { Timeline } from "../timeline/timeline.ts";

interface LineRun {
  /** The step that this run was, as in causes and traces. Going there shows it done. */
  readonly step: number;
  /** The stages of its working, or the one text that was asked for. */
  readonly stages: readonly string[];
}

/** Which runs of a line to list, as the user typed it. */
export interface PassesQuery {
  readonly line: number;
  /** Tells each run as a log message there would have been. */
  readonly template?: string | undefined;
  /** Lists only the runs that started with this condition true. */
  readonly condition?: string | undefined;
  /** Only the runs up to this step, and not up to the present one. */
  readonly upTo?: number | undefined;
  /** How many of the latest to list. */
  readonly most?: number | undefined;
}

/** Plain JSON. For a line that has not run, `passes` has the last run of the test that kept it out. */
export interface Passes {
  readonly line: number;
  readonly heading: string;
  /** Oldest first. */
  readonly passes: readonly LineRun[];
  /** If there are earlier runs, the query that lists more of them, before these. */
  readonly earlier?: PassesQuery | undefined;
}

/** A query's template and condition, once they have been read. */
interface PassesTools {
  readonly tell?: ((state: State) => string) | undefined;
  readonly condition?: Expression | undefined;
}

const LATEST = 20;
/** A line with more commands than this is answered for its first. */
const MAX_COMMANDS = 100;
/** A heading tells how often each command ran, on a line with up to this many. */
const MAX_COUNTED = 4;

export function* passes(timeline: Timeline, query: PassesQuery, { tell, condition }: PassesTools): Task<Passes> {
  const { code, cursor, position } = timeline;
  const { line, most = LATEST } = query;
  const past = new Past(timeline);
  const upTo = Math.min(query.upTo ?? position, Math.max(position, timeline.extent.steps));
  const end = upTo === position ? cursor.state : yield* past.before(upTo + 1);
  const [pc, counts, underWay] = [end.pc, end.counts.slice(), [...commandsUnderWay(end)]];

  function* worded(steps: readonly { readonly step: number }[], words?: typeof tell): Task<LineRun[]> {
    const runs: LineRun[] = [];
    for (const { step } of steps.toReversed()) {
      const state = yield* past.before(step);
      const instruction = code.instructions[state.pc] as Instruction;
      const stages = words ? [words(state)] : preview(code, state.memory, instruction).reduction;
      const { frame } = state.memory;
      // The same line runs in many calls, so each run's first stage names its own.
      const lead = frame && !words ? `in ${callText(frame, code.program.dialect)}: ` : "";
      runs.push({ step, stages: stages.with(0, `${lead}${stages[0]}`) });
    }
    return runs;
  }

  const { commands: all, subject } = commandsOf(code, line);
  const commands = all[0] && (tell || condition || all.length > MAX_COMMANDS) ? [instructionMeant(code, all[0])] : all;
  const lead = upTo === position ? subject : `up to step ${grouped(upTo)}, ${subject}`;
  const [first] = commands;
  if (!first) return { line, heading: subject, passes: [] };
  if (commands.every(({ index }) => counts[index] === 0)) {
    const { reason, test } = obstacle(
      code,
      first,
      { pc, counts },
      underWay,
      upTo === position ? cursor.error : undefined,
    );
    const last = test ? yield* past.latestRuns([{ index: test.index }], 0, upTo, 1) : [];
    return { line, heading: `${lead} has not run: ${reason}`, passes: yield* worded(last) };
  }
  const sought = commands.map(({ index }) => ({ index, condition }));
  const found = yield* past.latestRuns(sought, 0, upTo, most + 1, most + 1);
  const hasEarlier = found.length > most;
  const filter = condition && `\`${oneLine(query.condition ?? "", 40)}\``;
  let which = hasEarlier ? `; the latest ${grouped(most)}` : "";
  if (filter) which = `${which || `; ${found.length === 0 ? "never" : times(found.length)}`} with ${filter}`;
  const waiting = underWay.filter((index) =>
    commands.some((each) => each.index === index && each.node.kind !== "perform"),
  );
  const unfinished = waiting.length > 0 ? ` (${grouped(waiting.length)} not finished yet)` : "";
  return {
    line,
    heading: `${lead} has ${tally(code, commands, counts)}${unfinished}${which}${found.length > 0 ? ":" : ""}`,
    passes: yield* worded(found.slice(0, most), tell),
    earlier: hasEarlier ? { ...query, upTo, most: most + LATEST } : undefined,
  };
}

/** The commands that start on a line. One that has none, such as `}`, stands for the command that it is part of. */
function commandsOf(code: Code, line: number): { commands: readonly Instruction[]; subject: string } {
  const [instructions, { program }] = [inSourceOrder(code), code];
  const lines = lineCount(program.source);
  if (!Number.isInteger(line) || line < 1) throw new Refusal("lines count from 1");
  if (line > lines) throw new Refusal(`there is no line ${grouped(line)}: the program has ${counted(lines, "line")}`);
  const whole = lineSpan(program.source, line);
  const from = (offset: number): number => partitionPoint(instructions, ({ span }) => span.start < offset);
  const starting = instructions.slice(from(whole.start), from(whole.end));
  const written = starting.filter(({ node }) => node.kind !== "return" || !node.implicit);
  const commands = written.length > 0 ? written : starting;
  if (commands.length > 0) return { commands, subject: `line ${line}` };
  const owner = ownerOf(code, whole);
  if (!owner) return { commands, subject: `line ${line} has no command` };
  const of = `the ${owner.noun} on line ${lineOf(program.source, owner.instruction.span)}`;
  const which = owner.instruction.node.kind === "test" ? "whose test" : "which";
  return { commands: [owner.instruction], subject: `line ${line} is part of ${of}, ${which}` };
}

function times(count: number): string {
  return count === 1 ? "once" : counted(count, "time");
}

/** How often each command of a line ran. For `if b then c`, that tells whether the body did. */
function tally({ program }: Code, commands: readonly Instruction[], counts: Float64Array): string {
  const runsOf = ({ index }: Instruction): number => counts[index] as number;
  const steps = commands.reduce((sum, each) => sum + runsOf(each), 0);
  if (commands.length === 1) return `run ${times(steps)}`;
  if (commands.length > MAX_COUNTED) return `taken ${counted(steps, "step")}`;
  const each = commands.map((command) => {
    const { node } = command;
    const text = node.kind === "test" ? commandText(program, node.condition.span) : stepText(program, node);
    return `\`${oneLine(text, 30)}\` ${times(runsOf(command))}`;
  });
  return `run ${listed(each, "and")}`;
}

/** Why a command has not run. It may be a test that has never led into the block that holds it. */
function obstacle(
  code: Code,
  command: Instruction,
  { pc, counts }: Pick<State, "pc" | "counts">,
  underWay: readonly number[],
  error: Diagnostic | undefined,
): { reason: string; test?: Instruction } {
  const { source, dialect } = code.program;
  if (pc === command.index) return { reason: error ? "it fails here" : "it is about to" };
  const guard = guardsOf(code, command).findLast(
    (each) => (!each.loop || testsFirst(each.loop.node)) && counts[entryOf(each)] === 0,
  );
  // A test that waits for a call has been counted, but has no outcome yet.
  const runs = guard
    ? (counts[guard.test.index] as number) - underWay.filter((each) => each === guard.test.index).length
    : 0;
  const { procedure } = command;
  if (procedure && counts[procedure.entry] === 0 && pc !== procedure.entry) {
    return { reason: `\`${procedure.node.name}\` has not been called` };
  }
  if (!guard || runs === 0 || pc === entryOf(guard)) {
    if (!error) return { reason: "the program has not got that far" };
    return { reason: `the run stopped on line ${lineOf(error.source, error.span)}: ${oneLine(error.message, 200)}` };
  }
  const { test, outcome } = guard;
  const condition = `\`${commandText(code.program, conditionOf(test).span)}\` on line ${lineOf(source, test.span)}`;
  const often = runs === 1 ? "the one time that it ran:" : `all ${times(runs)} that it ran; the last:`;
  return { reason: `${condition} was ${spell(!outcome, dialect)} ${often}`, test };
}
