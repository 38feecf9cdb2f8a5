// The single lines above and below the panes: the status, the reduction, the timeline and the keys.

import { basename } from "node:path";
import { ARROW } from "../../src/console/report.ts";
import type { StopView } from "../../src/debugger/view.ts";
import { grouped } from "../../src/source/text.ts";
import type { Workbench } from "../workbench.ts";
import { type Line, type Piece, piece, spread, widthOf } from "./line.ts";

/** Keys and what they do, each with a rank: when room is short, those of higher rank go first. */
export type Hints = readonly (readonly [key: string, does: string, rank: number])[];

const CODE_HINTS: Hints = [
  ["n", "step", 0],
  ["N", "back", 0],
  ["c", "continue", 1],
  ["f", "finish", 7],
  ["b", "break", 2],
  ["w", "watch", 6],
  ["y", "why", 3],
  ["g", "go to", 9],
  ["space", "play", 4],
  ["v", "bars", 8],
  ["Tab", "memory", 7],
  ["r", "reload", 10],
  [":", "eval", 5],
  ["?", "help", 0],
  ["q", "quit", 0],
];

const MEMORY_HINTS: Hints = [
  ["n", "step", 4],
  ["↑↓", "select", 0],
  ["h l", "scroll", 3],
  ["v", "bars", 2],
  ["w", "watch", 1],
  ["y", "why", 1],
  ["Tab", "code", 0],
  ["?", "help", 0],
  ["q", "quit", 5],
];

export function hintLine(hints: Hints, width: number): Line {
  for (let most = 10; ; most--) {
    const line = hints.flatMap(([key, does, rank]) =>
      rank > most ? [] : [piece(` ${key}`, "title"), piece(` ${does} `)],
    );
    if (most === 0 || widthOf(line) <= width + 1) {
      return [...line.slice(0, -1), piece(line.at(-1)?.text.trimEnd() ?? "")];
    }
  }
}

export function hintsFor({ running, playing, pager, focus, session }: Workbench): Hints {
  if (playing) {
    return [
      ["space", "pause", 0],
      ["+", "faster", 0],
      ["-", "slower", 0],
      ["v", "bars", 1],
      ["q", "quit", 0],
    ];
  }
  if (running) {
    return [
      ["Ctrl-C", "pause", 0],
      ["q", "quit", 0],
    ];
  }
  if (pager) {
    return [
      ["↑↓", "scroll", 0],
      ["Esc", "close", 0],
    ];
  }
  if (focus === "memory") return MEMORY_HINTS;
  if (!session.error && session.current) return CODE_HINTS;
  return [
    ["N", "back", 0],
    ["C", "reverse", 2],
    ["y", "why", 0],
    ["g", "go to", 4],
    [":", "eval", 3],
    ["r", "reload", 1],
    ["?", "help", 0],
    ["q", "quit", 0],
  ];
}

function activity({ running, playing, speed, session }: Workbench, { note }: StopView): Piece | undefined {
  if (playing) return piece(`playing, ${grouped(speed)}/s`, "changed");
  if (running) return piece("running…", "changed");
  if (session.error) return piece(session.error.kind, "error");
  if (session.stop.reason === "end") return piece("the end", "changed");
  return note === undefined ? undefined : piece(session.stop.hits[0]?.trouble ? "condition failed" : note, "marker");
}

export function statusLine(bench: Workbench, stop: StopView, width: number): Line {
  const { source, dialect } = bench.session.program;
  const joined = (parts: readonly (Piece | undefined)[]): Line =>
    parts.filter((part) => part !== undefined).flatMap((part, at) => [piece(at > 0 ? " · " : " ", "faint"), part]);
  const title = joined([piece(basename(source.name), "strong"), piece(dialect.name, "faint")]);
  const status = (loop: string | undefined): Line => [
    ...joined([piece(`step ${grouped(stop.step)}`, "strong"), loop ? piece(loop) : undefined, activity(bench, stop)]),
    piece(" "),
  ];
  const full = status(stop.loops[0]);
  return spread(title, widthOf(full) + 12 <= width ? full : status(undefined), width);
}

/** The early stages are dropped until the line fits, since the code pane shows the command as written. */
export function reductionLine({ reduction, failed }: StopView, width: number): Line {
  if (reduction.length === 0) return [piece(" The program has ended. Its past is still there.", "faint")];
  const draw = (stages: readonly string[], arrow: string): Line => [
    piece(failed ? " fails " : " next  ", failed ? "error" : "faint"),
    ...stages.flatMap((stage, at) => [
      piece(at > 0 ? arrow : "", "faint"),
      piece(stage, at > 0 && at === stages.length - 1 ? "title" : "plain"),
    ]),
  ];
  const shorter = reduction.map((_, at) => reduction.slice(at));
  const choices = [draw(reduction, ARROW), ...shorter.map((stages) => draw(stages, " → "))];
  return choices.find((line) => widthOf(line) <= width) ?? draw(reduction.slice(-1), "");
}

export function timelineLine({ step, extent }: StopView, width: number): Line {
  const total = Math.max(step, extent.steps);
  const of = `${grouped(total)}${extent.complete ? "" : "+"}`;
  const label = ` ${grouped(step).padStart(grouped(total).length)} / ${of} `;
  const track = Math.max(1, width - label.length - 2);
  const done = total === 0 ? 0 : Math.round((step / total) * track);
  return [
    piece(` ${"━".repeat(done)}`, "accent"),
    piece("●", "title"),
    piece("─".repeat(track - done), "faint"),
    piece(label),
  ];
}
