// Runs a program in a debugger, and gives its answers as text.

import { causeLines, passLines } from "../../src/console/answers.ts";
import { Debugger } from "../../src/debugger/debugger.ts";
import { askCauses, askPasses } from "../../src/debugger/questions.ts";
import { withSpec } from "../../src/inputs/contract.ts";
import { readInputs } from "../../src/inputs/given.ts";
import { complete } from "../../src/runtime/task.ts";
import { programOf } from "../support/engine.ts";

/** It stands at step `at`, or else where Continue stops. */
export function runOf(text, { dialect = "imp", set, read, spec, at } = {}) {
  const own = programOf(text, dialect);
  const program = spec ? withSpec(own, programOf(spec, dialect)) : own;
  const session = new Debugger(program, { inputs: readInputs(program, { set, read }) });
  complete(session.move(at === undefined ? { kind: "continue", direction: "forward" } : { kind: "goto", step: at }));
  return session;
}

export const treeOf = (session, question, depth) => complete(askCauses(session, question, depth));

/** With `|` between the columns. */
export const linesOf = (tree) =>
  causeLines(tree).map((line) => line.replace(/(?<=[^ │]) {3,}/g, " | ").replaceAll("  →  ", " → "));

export const causesOf = (text, question, options) => linesOf(treeOf(runOf(text, options), question));

export const passesOf = (session, query) => passLines(complete(askPasses(session, query)));
