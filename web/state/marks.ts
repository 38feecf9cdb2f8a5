// Carries what the user has set in a session to the stored work, and back.

import type { Debugger } from "../../src/debugger/debugger.ts";
import { readExpression } from "../../src/debugger/expression.ts";
import { placeName } from "../../src/runtime/change.ts";
import { complaintOf } from "../../src/source/diagnostic.ts";
import type { Work } from "../stored/work.ts";

type Marks = Pick<Work, "breakpoints" | "watches" | "displays">;

export function marksOf({ breakpoints, displays }: Debugger): Marks {
  return {
    breakpoints: breakpoints.onCommands.map((each) => ({ ...each.request, line: breakpoints.lineOf(each) })),
    watches: breakpoints.watches.map((each) => ({
      expression: each.kind === "data" ? placeName(each.request.place) : each.expression.text,
      condition: each.condition?.text,
    })),
    displays: displays.map(({ text }) => text),
  };
}

/** Gives the reason for each that the program has no place for. */
export function setMarks(session: Debugger, { breakpoints, watches, displays }: Marks): string[] {
  const settings = [
    ...breakpoints.map((request) => () => session.breakpoints.add(request)),
    ...watches.map((each) => () => session.watch(each.expression, each.condition)),
    ...displays.map((text) => () => session.displays.push(readExpression(session.code, text))),
  ];
  return settings.flatMap((set) => {
    try {
      set();
      return [];
    } catch (thrown) {
      return complaintOf(thrown);
    }
  });
}
