// A derivation as data for a front end to draw beside the run, with the current step lit.

import type { Inputs } from "../inputs/given.ts";
import { startRun } from "../runtime/start.ts";
import { complete, steered } from "../runtime/task.ts";
import { partitionPoint } from "../source/source.ts";
import type { Program } from "../syntax/program.ts";
import { inferences } from "./big.ts";
import { closeOf, derive } from "./derive.ts";
import { type Naming, namingOf } from "./names.ts";
import { outline } from "./outline.ts";
import { pagesOf, type RowPage } from "./pages.ts";
import { lackOfRules, type SmallStyle, type Style } from "./rules.ts";
import { DerivationRun, planOf } from "./run.ts";
import { configurations } from "./small.ts";
import { type ShownState, stateNamer, statesOf } from "./states.ts";
import { hasEnded } from "./trouble.ts";
import {
  commandEntry,
  configurationText,
  type Entry,
  judgementText,
  reasonText,
  rulesText,
  stateEntry,
} from "./words.ts";

export interface SheetLine {
  /** A configuration, or a judgement. */
  readonly text: string;
  /** The rules that led to a configuration, or a judgement's rule with its side condition. */
  readonly reason: string;
  /** The stop at which the run is where this line starts. */
  readonly step: number;
  /** How far to indent it. A line that `continues` is the last premise of the one above it at the same depth. */
  readonly depth: number;
  readonly continues: boolean;
  /** Indexes into `lines`, for drawing a tree. Its root is line 0. */
  readonly premises: readonly number[];
}

export interface Sheet {
  /** In order of `step`. */
  readonly lines: readonly SheetLine[];
  /** What the names in the lines stand for. */
  readonly commands: readonly Entry[];
  readonly states: readonly Entry[];
  /** Why the derivation is missing or stops short, if it is or does. */
  readonly trouble: string | undefined;
  /** The index of the line to light at a stop: the one whose rule takes the next step, or at the end the outcome. */
  readonly lineAt: (step: number) => number | undefined;
  /** The whole document. It is empty if there are no lines. */
  readonly latex: () => string;
}

/** The most steps on a sheet: few enough to be derived without a pause. */
const SHEET_STEPS = 2000;
/** A sheet also ends after this time, since steps on huge collections are slow and the front end waits meanwhile. */
const SHEET_MS = 1500;

interface Body {
  readonly lines: readonly SheetLine[];
  readonly states: readonly ShownState[];
  /** For a tree: the line whose own rule takes the step after each stop. */
  readonly takers?: ReadonlyMap<number | undefined, number>;
}

/** The program's own run, which knows nothing of a user's edits. */
export function sheetOf(program: Program, style: Style, inputs?: Inputs, maxSteps: number = SHEET_STEPS): Sheet {
  const lack = lackOfRules(startRun(program, inputs).code, style);
  if (lack) {
    const trouble = `There is no derivation, because ${lack}.`;
    return { lines: [], commands: [], states: [], trouble, lineAt: () => undefined, latex: () => "" };
  }
  const deadline = Date.now() + SHEET_MS;
  const isLate = (): boolean => Date.now() > deadline;
  const plan = complete(steered(planOf(program, inputs, maxSteps, style), isLate));
  const run = new DerivationRun(plan, stateNamer(program.dialect), isLate);
  const naming = namingOf(plan.code.program);
  const { lines, states, takers } = style === "big" ? tree(naming, run) : sequence(naming, run, style);
  const { trouble } = closeOf(run, style);
  const start = naming.speller.phrase(naming.term, style === "big" ? "none" : "next");
  return {
    lines,
    commands: lines.length > 0 ? [...naming.legend([start])].map(commandEntry) : [],
    states: states.map(stateEntry),
    trouble,
    lineAt(step) {
      if (lines.length === 0 || step > run.steps) return undefined;
      return style === "big" && step === run.steps
        ? 0
        : (takers?.get(step) ?? partitionPoint(lines, (line) => line.step <= step) - 1);
    },
    latex() {
      let text = "";
      const request = { style, format: "latex", inputs, maxSteps: run.paused ? run.steps : maxSteps } as const;
      complete(derive(program, request, (line) => (text += `${line}\n`)));
      return text;
    },
  };
}

function sequence(naming: Naming, run: DerivationRun<ShownState>, style: SmallStyle): Body {
  const [page] = pagesOf(configurations(naming.term, run, style), Number.POSITIVE_INFINITY);
  const { rows, named, states } = page as RowPage;
  const lines = rows.map((row) => ({
    text: configurationText(naming, row, named),
    reason: rulesText(row.rules, row.use),
    step: row.step,
    depth: 0,
    continues: false,
    premises: [],
  }));
  return { lines, states };
}

function tree(naming: Naming, run: DerivationRun<ShownState>): Body {
  const proof = [...inferences(naming.term, run)];
  if (!hasEnded(run)) return { lines: [], states: [] };
  const [rows, states] = [[...outline(proof)], statesOf(proof)];
  const indexes = new Map(rows.map(({ node }, index) => [node.id, index]));
  const lines = rows.map(({ node, depth, continues }) => ({
    text: judgementText(naming, node, states.length > 0),
    reason: reasonText(naming, node),
    step: node.step,
    depth,
    continues,
    premises: node.premises.map((id) => indexes.get(id) as number),
  }));
  return { lines, states, takers: new Map(rows.map(({ node }, index) => [node.ownStep, index])) };
}
