// Takes a debugger to the place that `--at`, `--break`, `--edit` and `--max-steps` choose.

import { Debugger, type Move, valuesEdit } from "../src/entry/debugging.ts";
import { grouped, listed, Refusal, readInputs } from "../src/entry/language.ts";
import { inputTexts, NO_SETUP, type Setup, settingsOf } from "../src/entry/session.ts";
import { noSuchStep } from "./ending.ts";
import type { ProgramAndInputs } from "./files.ts";
import { interruptibly } from "./interrupt.ts";
import { stderr, stdout } from "./output.ts";
import { progressLine } from "./progress.ts";
import type { EditOptions } from "./subcommand.ts";

export interface OpeningOptions extends EditOptions {
  readonly break?: readonly number[];
  readonly maxSteps?: number;
}

/** The flag that needs a file to apply to, if any is given. */
export function openingFlag(options: OpeningOptions): string | undefined {
  const flags = {
    "--at": options.at,
    "--break": options.break,
    "--edit": options.edit,
    "--max-steps": options.maxSteps,
  };
  return Object.entries(flags).find(([, value]) => value !== undefined)?.[0];
}

/** For a front end that starts a run of its own. Throws a `Refusal` for a step or a line that there is not. */
export async function openingOf({ program, inputs }: ProgramAndInputs, options: OpeningOptions): Promise<Setup> {
  const setup = { ...NO_SETUP, ...inputTexts(inputs) };
  if (!openingFlag(options)) return setup;
  const debug = new Debugger(program, { inputs });
  await goToOpening(debug, options);
  return { ...setup, ...settingsOf(debug, NO_SETUP), edits: debug.edits, step: debug.state.steps };
}

export async function goToOpening(debug: Debugger, options: OpeningOptions): Promise<void> {
  const { at, edit, maxSteps, break: lines = [] } = options;
  const values = edit && readInputs(debug.program, { set: edit }).given;
  for (const line of lines) debug.breakAt({ line });
  if (at !== undefined) {
    await move(debug, { kind: "goto", step: at });
    if (debug.state.steps < at) throw noSuchStep(at, debug.timeline.cursor);
  }
  if (values) await interruptibly(debug.edit(valuesEdit(debug.code, values)));
  if (maxSteps !== undefined) await move(debug, { kind: "end", limit: maxSteps });
  else if (at === undefined && lines.length > 0) {
    await move(debug, { kind: "launch", stay: false });
    const missed = `line ${listed(lines.map(String), "or")}`;
    if (debug.stop.hits.length === 0) stderr.lines([`impdb: the run stops before it comes to ${missed}`]);
  }
}

async function move(debug: Debugger, where: Move): Promise<void> {
  const progress = progressLine({ status: () => `step ${grouped(debug.state.steps)}` });
  const rest = (): void => {
    stdout.flush();
    progress.show();
  };
  const { reason } = await interruptibly(debug.move(where), rest).finally(progress.clear);
  if (reason === "pause") throw new Refusal(`interrupted at step ${grouped(debug.state.steps)}`);
}
