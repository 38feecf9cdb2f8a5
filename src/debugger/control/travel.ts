// Carries out a move, in either direction.

import type { LoopFinding } from "../../endless/findings.ts";
import { encloses, loopMeantAt } from "../../runtime/code.ts";
import { depthOf } from "../../runtime/memory.ts";
import { type Cursor, type Outcome, Runner } from "../../runtime/runner.ts";
import { isResuming } from "../../runtime/state.ts";
import { steered, type Task, uninterrupted } from "../../runtime/task.ts";
import { lineOf } from "../../source/source.ts";
import { testsFirst } from "../../syntax/walk.ts";
import { searchBack } from "../../timeline/search.ts";
import type { ReplayObserver, Timeline } from "../../timeline/timeline.ts";
import type { EndlessLoops } from "../endless.ts";
import type { Breakpoint, Breakpoints } from "./breakpoints.ts";
import { type Hit, HitTest, type Logger } from "./hits.ts";
import { hasTested, isAt, latestTest, nearestRun, startOfFrame, toNthRun } from "./landmarks.ts";
import type { Move, Stop, StopReason } from "./moves.ts";

/** What a move works with. */
interface Trip {
  readonly timeline: Timeline;
  readonly breakpoints: Breakpoints;
  readonly print: Logger;
  readonly endless: EndlessLoops;
}

const FOREVER = Number.MAX_SAFE_INTEGER;

export function* travel(trip: Trip, move: Move): Task<Stop> {
  const { timeline } = trip;
  const { cursor } = timeline;
  const { outcome, hits = [] } = yield* route(trip, move);
  if (!cursor.last && cursor.state.steps > 0 && timeline.isQuickToReach(cursor.state.steps)) {
    // Compiled code took the last step, and keeps no record of it.
    const { error } = cursor;
    yield* uninterrupted(timeline.seek(cursor, cursor.state.steps));
    cursor.error = error;
  }
  const loop = trip.endless.here ?? (yield* loopAfter(trip, move, reasonFor(trip, outcome, hits)));
  return { reason: reasonFor(trip, outcome, hits), hits, loop };
}

function* loopAfter({ timeline, endless }: Trip, move: Move, reason: StopReason): Task<LoopFinding | undefined> {
  const isCutShort = reason === "pause" ? isOpenEnded(move, timeline.cursor) : timeline.cursor.error?.kind === "limit";
  if (isCutShort || (move.kind === "goto" && move.outOfSteps && reason === "step")) return yield* endless.describe();
  return reason === "step" && move.kind === "goto" && move.explains ? yield* endless.repeatSoFar() : undefined;
}

/** Whether a move goes forwards for as long as the program takes. */
function isOpenEnded(move: Move, cursor: Cursor): boolean {
  switch (move.kind) {
    case "continue":
    case "finish":
      return move.direction === "forward";
    case "end":
    case "until":
    case "launch":
      return true;
    case "goto":
      return move.explains === true;
    case "step":
    case "line":
      return move.direction === "forward" && move.over === true && depthOf(cursor.state.memory) > 0;
    case "play":
    case "run":
    case "nth":
    case "pass":
    case "stay":
      return false;
  }
}

function reasonFor({ timeline: { cursor, code }, endless }: Trip, outcome: Outcome, hits: readonly Hit[]): StopReason {
  if (cursor.error) return "error";
  if (hits[0]) return hits[0].breakpoint.kind === "command" ? "breakpoint" : "watch";
  if (endless.here) return "endless";
  if (cursor.state.pc === code.instructions.length) return "end";
  if (outcome === "paused") return "pause";
  return cursor.state.steps === 0 ? "start" : "step";
}

interface Arrival {
  readonly outcome: Outcome;
  readonly hits?: readonly Hit[];
}

/** Where a run is heading, apart from breakpoints. */
interface RunGoal {
  readonly reached?: ((cursor: Cursor) => boolean) | undefined;
  readonly until?: number;
  /** It stops once at a loop that is proved endless. */
  readonly isOpenEnded?: boolean;
  /** A command that compiled code must not pass. */
  readonly awaited?: number;
  /** Which breakpoints may stop it. Log messages print in any case. */
  readonly heeds?: (breakpoint: Breakpoint) => boolean;
}

function* route(trip: Trip, move: Move): Task<Arrival> {
  const { timeline } = trip;
  const { cursor, code, position } = timeline;
  const { pc } = cursor.state;
  const loop = loopMeantAt(code, pc);
  const standing = loop && !encloses(loop, pc) && move.kind === "finish" ? loop.test : pc;
  // The breakpoint that we stand on would stop every pass of a loop that we want to get out of.
  const heeds = (each: Breakpoint): boolean => each.kind !== "command" || each.instruction.index !== standing;
  switch (move.kind) {
    case "goto":
      return { outcome: move.step === position ? "arrived" : yield* timeline.seek(cursor, move.step) };
    case "end":
      return { outcome: yield* trip.endless.advance(move.limit ?? FOREVER) };
    case "nth":
      return { outcome: yield* toNthRun(timeline, move) };
    case "run":
      return yield* goTo(trip, yield* nearestRun(timeline, move.command, move.direction === "forward"));
    case "pass":
      return yield* restartPass(trip, move);
    case "stay":
      return { outcome: "arrived", hits: new HitTest(code, trip.breakpoints.all).arrival(cursor) };
    case "launch": {
      const hits = new HitTest(code, trip.breakpoints.all, trip.print).arrival(cursor);
      if (move.stay) return { outcome: "arrived" };
      return hits.length > 0 ? { outcome: "halted", hits } : yield* run(trip, { isOpenEnded: true });
    }
    case "play":
      return yield* run(trip, { until: position + move.steps });
    case "until": {
      const awaited = move.command.index;
      return yield* run(trip, { reached: ({ state }) => isAt(state, awaited), awaited, heeds, isOpenEnded: true });
    }
    case "step":
    case "line":
      return yield* steps(trip, move);
    case "continue":
      return yield* run(trip, { isOpenEnded: true }, move.direction === "backward" ? 0 : undefined);
    case "finish": {
      if (move.direction === "backward") return yield* run(trip, { heeds }, startOfFrame(timeline));
      const depth = depthOf(cursor.state.memory);
      const reached = (at: Cursor): boolean =>
        depthOf(at.state.memory) === depth
          ? loop !== undefined && !encloses(loop, at.state.pc)
          : depthOf(at.state.memory) < depth;
      return yield* run(trip, { reached, heeds, isOpenEnded: true });
    }
  }
}

/** A search that was paused has found no step. */
function* goTo(trip: Trip, step: number | undefined): Task<Arrival> {
  return step === undefined ? { outcome: "paused" } : yield* route(trip, { kind: "goto", step });
}

/** A pass begins at a test that stands at the top, and after one that stands at the bottom. */
function* restartPass(trip: Trip, { loop, callee }: Extract<Move, { kind: "pass" }>): Task<Arrival> {
  const { timeline } = trip;
  const { cursor } = timeline;
  if (callee && (yield* goTo(trip, callee.calledAt - 1)).outcome === "paused") return { outcome: "paused" };
  if (isResuming(cursor.state) && (yield* backOver(trip, () => false)).outcome === "paused")
    return { outcome: "paused" };
  const isAfterTest = !testsFirst(loop.node) && hasTested(cursor.state, loop);
  const arrival = yield* goTo(trip, yield* latestTest(timeline, loop));
  return isAfterTest && arrival.outcome !== "paused" ? yield* forwardOver(trip, () => false) : arrival;
}

function* steps(trip: Trip, { kind, direction, over }: Extract<Move, { kind: "step" | "line" }>): Task<Arrival> {
  const { timeline } = trip;
  const [one, whole] = direction === "forward" ? [stepForward, forwardOver] : [stepBack, backOver];
  const depth = depthOf(timeline.cursor.state.memory);
  for (;;) {
    const arrival = yield* over ? whole(trip) : one(trip);
    const isStopped = arrival.outcome === "paused" || arrival.outcome === "ended" || arrival.hits?.length;
    if (isStopped || kind === "step" || depthOf(timeline.cursor.state.memory) !== depth || startsLine(timeline))
      return arrival;
    if (yield) return { outcome: "paused" };
  }
}

function stepForward(trip: Trip): Task<Arrival> {
  return run(trip, { reached: () => true, heeds: () => false });
}

function stepBack(trip: Trip): Task<Arrival> {
  return goTo(trip, Math.max(0, trip.timeline.position - 1));
}

/** The command's own steps are taken one by one, since compiled code would run on past its end. */
function* forwardOver(trip: Trip, heeds?: RunGoal["heeds"]): Task<Arrival> {
  const { code, cursor } = trip.timeline;
  const depth = depthOf(cursor.state.memory);
  const isBack = (at: Cursor): boolean => depthOf(at.state.memory) <= depth;
  for (;;) {
    let arrival = yield* stepForward(trip);
    if (!isBack(cursor)) {
      const hits = new HitTest(
        code,
        trip.breakpoints.all.filter((each) => heeds?.(each) ?? true),
      ).arrival(cursor);
      arrival =
        hits.length > 0 ? { ...arrival, hits } : yield* run(trip, { reached: isBack, heeds, isOpenEnded: true });
    }
    if (!goesOn(arrival, cursor, depth)) return arrival;
  }
}

function* backOver(trip: Trip, heeds?: RunGoal["heeds"]): Task<Arrival> {
  const { timeline } = trip;
  const { cursor } = timeline;
  const depth = depthOf(cursor.state.memory);
  for (;;) {
    // Compiled code keeps no record of the step that it took last.
    const isUnknown = !cursor.last && timeline.code.procedures.length > 0;
    if (isUnknown && (yield* timeline.seek(cursor, timeline.position)) === "paused") return { outcome: "paused" };
    const call = cursor.last?.returned?.frame;
    const arrival = yield* call ? run(trip, { heeds }, call.calledAt - 1) : stepBack(trip);
    if (!goesOn(arrival, cursor, depth)) return arrival;
  }
}

/** Whether a step over calls is still between the calls of its command, and nothing has stopped it. */
function goesOn({ outcome, hits }: Arrival, cursor: Cursor, depth: number): boolean {
  if (outcome === "paused" || outcome === "ended" || hits?.length) return false;
  return depthOf(cursor.state.memory) === depth && isResuming(cursor.state);
}

/** Runs forward, or back as far as step `floor`. When the user changes a breakpoint meanwhile, it takes effect. */
function* run(trip: Trip, goal: RunGoal, floor?: number): Task<Arrival> {
  const { timeline, breakpoints } = trip;
  for (;;) {
    const { version, all } = breakpoints;
    const changed = (): boolean => breakpoints.version !== version;
    const heeded = all.filter((each) => (each.kind === "command" && each.log) || (goal.heeds?.(each) ?? true));
    const leg =
      floor === undefined ? forward(trip, heeded, goal) : lookBack(timeline, new HitTest(timeline.code, heeded), floor);
    const { outcome, hits, target } = yield* steered(leg, (requested) => requested || changed());
    if (target !== undefined && (yield* timeline.seek(timeline.cursor, target)) === "paused") {
      return { outcome: "paused" };
    }
    if (outcome !== "paused" || !changed()) return { outcome, hits };
  }
}

/** `target` is a step that has been found, and is still to be gone to. */
type Leg = Task<Arrival & { readonly target?: number }>;

function* forward({ timeline, endless, print }: Trip, heeded: readonly Breakpoint[], goal: RunGoal): Leg {
  const { reached, until = FOREVER, awaited } = goal;
  const test = new HitTest(timeline.code, heeded, print);
  const arrivals = [...test.traps.arrivals, ...(awaited === undefined ? [] : [{ index: awaited }])];
  let hits: readonly Hit[] = [];
  // This stop's log messages are still to be printed if the run did not arrive here going forward.
  test.arrival(timeline.cursor);
  const observer: ReplayObserver = {
    runner: new Runner(timeline.code, { ...test.traps, arrivals }),
    stepped(cursor) {
      hits = test.change(cursor);
    },
    halts(cursor) {
      const arrived = test.arrival(cursor);
      if (arrived.length > 0) hits = [...hits, ...arrived];
      return hits.length > 0 || (reached?.(cursor) ?? false);
    },
  };
  const outcome = yield* goal.isOpenEnded
    ? endless.advance(until, observer, heeded)
    : timeline.advance(timeline.cursor, until, observer);
  return { outcome, hits };
}

function* lookBack(timeline: Timeline, test: HitTest, floor: number): Leg {
  const at = (target: number, hits: readonly Hit[]): { target: number; hits: readonly Hit[] } | undefined =>
    hits.length > 0 ? { target, hits } : undefined;
  const query = {
    traps: test.traps,
    atStop: (stop: Cursor) => at(stop.state.steps, test.arrival(stop)),
    afterStep: (stop: Cursor) =>
      at(
        stop.state.steps - 1,
        test.change(stop).map((hit) => ({ ...hit, isAhead: true })),
      ),
  };
  const { found, pausedAt } = yield* searchBack(timeline, query, floor, 1);
  if (pausedAt === undefined) return { outcome: "arrived", target: floor, ...found[0] };
  // Most stretches start at a checkpoint, so the step after that shows how far the search has got.
  const reached = pausedAt + 1;
  if (reached < timeline.position && timeline.isQuickToReach(reached)) {
    yield* uninterrupted(timeline.seek(timeline.cursor, reached));
  }
  return { outcome: "paused" };
}

function startsLine({ code, cursor: { state, last } }: Timeline): boolean {
  const { source } = code.program;
  if (!last?.next || last.called || last.returned || lineOf(source, last.ran) !== lineOf(source, last.next))
    return true;
  return code.instructions[state.pc]?.loop?.first === state.pc;
}
