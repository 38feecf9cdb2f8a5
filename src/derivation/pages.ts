// Cuts a small-step derivation into pages, so that it can be laid out and still stream.

import type { Configuration } from "./small.ts";
import { firstMentions, type ShownState } from "./states.ts";

export interface RowPage {
  readonly rows: readonly Configuration<ShownState>[];
  /** Whether states go by their names. They are written in place only if none would be written twice. */
  readonly named: boolean;
  /** The states that need defining, since no earlier page has them. */
  readonly states: readonly ShownState[];
}

export const PAGE_ROWS = 200;

export function* pagesOf(configurations: Iterable<Configuration<ShownState>>, length = PAGE_ROWS): Generator<RowPage> {
  const unmentioned = firstMentions();
  let [rows, named] = [[] as Configuration<ShownState>[], false];
  const page = (): RowPage => {
    const states = unmentioned(rows.map(({ state }) => state));
    named ||= states.length < rows.length || states.some(({ base }) => base);
    return { rows, named, states: named ? states : [] };
  };
  for (const row of configurations) {
    if (rows.length === length) {
      named = true;
      yield page();
      rows = [];
    }
    rows.push(row);
  }
  yield page();
}
