// What the user has set up in a run, as plain data: a link and a draft hold this, and a new text takes it over.

import { type LineRequest, watchedSource } from "../debugger/control/breakpoints.ts";
import type { EditRecord } from "../debugger/control/edits.ts";
import type { Debugger } from "../debugger/debugger.ts";
import type { InputTexts } from "../inputs/texts.ts";
import { complaintOf } from "../source/diagnostic.ts";

interface WatchRequest {
  readonly expression: string;
  readonly condition?: string | undefined;
}

/** The part of a setup that does not depend on where the run is. */
export interface Settings {
  readonly breakpoints: readonly LineRequest[];
  readonly watches: readonly WatchRequest[];
  readonly displays: readonly string[];
}

export interface Setup extends Settings, InputTexts {
  /** What was typed into the console to change the memory, in the order of the steps. */
  readonly edits: readonly EditRecord[];
  readonly step: number;
}

export const NO_SETTINGS: Settings = { breakpoints: [], watches: [], displays: [] };
export const NO_SETUP: Setup = { ...NO_SETTINGS, given: {}, read: [], edits: [], step: 0 };

/** A debugger's settings, followed by some others. A watch on a local is of one call in one run, and is not among them. */
export function settingsOf({ breakpoints, displays }: Debugger, others: Settings): Settings {
  const watches = breakpoints.watches
    .filter(({ home }) => !home)
    .map((each) => ({
      expression: watchedSource(each),
      condition: each.condition?.text,
    }));
  return {
    breakpoints: [...breakpoints.onCommands.map(({ request }) => request), ...others.breakpoints],
    watches: [...watches, ...others.watches],
    displays: [...displays.map(({ text }) => text), ...others.displays],
  };
}

/** Gives back those that the program has no place for, so that they can wait for a text that has. */
export function applySettings(debug: Debugger, { breakpoints, watches, displays }: Settings): Settings {
  return {
    breakpoints: breakpoints.filter((request) => isRefused(() => debug.breakpoints.add(request))),
    watches: watches.filter(({ expression, condition }) =>
      isRefused(() => debug.watch(expression, condition, undefined, debug.stack.global)),
    ),
    displays: displays.filter((text) => isRefused(() => debug.display(text))),
  };
}

function isRefused(attempt: () => void): boolean {
  try {
    attempt();
    return false;
  } catch (thrown) {
    complaintOf(thrown);
    return true;
  }
}
