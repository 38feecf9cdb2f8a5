// Puts what was found of a loop into words, and into JSON.

import { commandText } from "../reduction/quote.ts";
import type { Code, Instruction } from "../runtime/code.ts";
import { type JsonValue, jsonValue, sizeOf, spell } from "../runtime/format.ts";
import { wordTrend } from "../runtime/trend.ts";
import { type Diagnostic, Failure } from "../source/diagnostic.ts";
import { lineOf } from "../source/source.ts";
import { grouped, oneLine } from "../source/text.ts";
import type { Dialect } from "../syntax/dialect.ts";
import { type JsonInt, jsonInt } from "../values/integer.ts";
import { someNames } from "../warnings/absence.ts";
import {
  type Drift,
  type LoopFinding,
  type LoopTrend,
  type Repeat,
  SHOWN_CELLS,
  type ShownValue,
  type Stall,
} from "./findings.ts";

interface LoopWords {
  readonly message: string;
  readonly notes: readonly string[];
}

export function wordLoop(code: Code, finding: LoopFinding): LoopWords {
  const loop = `the loop on line ${lineOfLoop(code, finding)}`;
  return finding.kind === "repeat"
    ? { message: `${loop} never ends`, notes: repeatNotes(code, finding) }
    : { message: `${loop} has made ${passesText(finding.passes)}`, notes: driftNotes(code, finding) };
}

export function endlessError(code: Code, repeat: Repeat): Diagnostic {
  const { keyword, test } = repeat.loop.node;
  const label = `stays ${keyword !== "repeat"} for ever`;
  return new Failure("infinite-loop", code.program.source, test.condition.span, { ...wordLoop(code, repeat), label })
    .diagnostic;
}

/** The error of a limit or an interruption, with what the loop was doing. */
export function withLoop(limit: Diagnostic, code: Code, finding: LoopFinding | undefined): Diagnostic {
  if (!finding) return limit;
  const { message, notes } = wordLoop(code, finding);
  if (finding.kind === "drift") return { ...limit, notes: [...(limit.notes ?? []), message, ...notes] };
  return { ...limit, message: `${limit.message}; ${message}`, notes };
}

function lineOfLoop({ program }: Code, { loop }: LoopFinding): number {
  return lineOf(program.source, loop.node.test.span);
}

function passesText(passes: number): string {
  return `${grouped(passes)} ${passes === 1 ? "pass" : "passes"}`;
}

function valueText(held: ShownValue, dialect: Dialect): string {
  if (held.kind === "scalar") return oneLine(spell(held.value, dialect), 40);
  return held.start === undefined ? sizeOf(held) : spell(held.start, dialect, SHOWN_CELLS);
}

function heldText(held: ShownValue, dialect: Dialect): string {
  const [name, value] = [oneLine(held.name, 40), valueText(held, dialect)];
  return held.kind === "collection" && held.start === undefined ? `${value} in ${name}` : `${name} = ${value}`;
}

function repeatNotes(code: Code, repeat: Repeat): string[] {
  const { dialect } = code.program;
  const { from, passes, rounds, stalls, constant } = repeat;
  const [first = []] = rounds;
  const causes = constant ? ["its test depends on no variable"] : stalls.map((stall) => stallText(code, stall));
  const since = `from step ${grouped(from)}`;
  if (passes === 1) {
    const values = first.map((held) => heldText(held, dialect)).join(", ");
    return [`${since}, every pass ${values ? `starts with ${values}` : "takes the same steps"}`, ...causes];
  }
  const courses = first.flatMap(({ name }, at) => {
    const values = rounds.map((round) => valueText(round[at] as ShownValue, dialect));
    const ending = rounds.length < passes ? "…" : `then ${values[0]} again`;
    return new Set(values).size > 1 ? [`${oneLine(name, 40)} goes ${values.join(", ")}, ${ending}`] : [];
  });
  const start = first.map((held) => heldText(held, dialect)).join(", ");
  const round = `${since}, the same values come round every ${passesText(passes)}`;
  return [start ? `${round}, starting with ${start}` : round, ...courses, ...causes];
}

function stallText({ program }: Code, stall: Stall): string {
  const command = ({ span }: Instruction): string =>
    `line ${lineOf(program.source, span)}, ${oneLine(commandText(program, span), 60)},`;
  switch (stall.kind) {
    case "idle":
      return `${command(stall.command)} leaves ${oneLine(stall.held.name, 40)} at ${valueText(stall.held, program.dialect)}`;
    case "undone":
      return `${command(stall.command)} brings ${oneLine(stall.held.name, 40)} back to ${valueText(stall.held, program.dialect)}`;
    case "skipped": {
      const { span } = stall.test.condition;
      const test = `${oneLine(commandText(program, span), 60)} on line ${lineOf(program.source, span)}`;
      return `${command(stall.command)} is not reached: ${test} is always ${stall.outcome}`;
    }
    case "unwritten":
      return `nothing in the loop changes ${someNames(stall.names, "or")}`;
  }
}

function driftNotes({ program: { dialect } }: Code, { trends }: Drift): string[] {
  return trends.map(({ held, trend }) => [heldText(held, dialect), ...trendText(trend, held)].join(", "));
}

function trendText(trend: LoopTrend, { kind }: ShownValue): string[] {
  if (trend.kind === "unchanged")
    return [`unchanged since ${trend.since === 0 ? "the start" : `step ${grouped(trend.since)}`}`];
  return wordTrend(trend, "pass", kind === "scalar" ? "the same at each test" : "as many at each test");
}

/** A variable's value, or a collection's length. */
type JsonShownValue = { readonly name: string } & ({ readonly value: JsonValue } | { readonly length: number });

export type JsonLoop = LoopWords & { readonly line: number; readonly passes: number } & (
    | {
        readonly kind: "repeat";
        readonly from: number;
        readonly again: number;
        readonly rounds: readonly (readonly JsonShownValue[])[];
        /** The lines of the commands that fail to make progress. */
        readonly blamed: readonly number[];
      }
    | { readonly kind: "drift"; readonly trends: readonly (JsonShownValue & JsonTrend)[] }
  );

interface JsonTrend {
  readonly trend: LoopTrend["kind"];
  readonly since: number | null;
  readonly by: JsonInt | null;
}

export function jsonLoop(code: Code, finding: LoopFinding): JsonLoop {
  const shared = { line: lineOfLoop(code, finding), passes: finding.passes, ...wordLoop(code, finding) };
  if (finding.kind === "drift") {
    const trends = finding.trends.map(({ held, trend }) => ({ ...jsonHeld(held), ...jsonTrend(trend) }));
    return { kind: "drift", ...shared, trends };
  }
  const { from, again, rounds, stalls } = finding;
  const blamed = stalls.flatMap((stall) =>
    stall.kind === "unwritten" ? [] : [lineOf(code.program.source, stall.command.span)],
  );
  return { kind: "repeat", ...shared, from, again, rounds: rounds.map((round) => round.map(jsonHeld)), blamed };
}

function jsonHeld(held: ShownValue): JsonShownValue {
  const { name } = held;
  return held.kind === "scalar" ? { name, value: jsonValue(held.value) } : { name, length: held.length };
}

function jsonTrend(trend: LoopTrend): JsonTrend {
  const by = trend.kind === "rising" || trend.kind === "falling" ? trend.by : undefined;
  return {
    trend: trend.kind,
    since: trend.kind === "unchanged" ? trend.since : null,
    by: by === undefined ? null : jsonInt(by),
  };
}
