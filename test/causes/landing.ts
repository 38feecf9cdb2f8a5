// What a student sees on landing at a failure, and how far down it names the faulty line.

import { causeLines } from "../../src/console/answers.ts";
import { testProgram } from "../../src/counterexamples/test.ts";
import { Debugger } from "../../src/debugger/debugger.ts";
import { askCauses } from "../../src/debugger/questions.ts";
import { complete } from "../../src/runtime/task.ts";
import { complaintOf } from "../../src/source/diagnostic.ts";
import { renderDiagnostic } from "../../src/source/render.ts";
import { programNamed } from "../counterexamples/exercises.ts";

const ROWS = 24;

/** The failure that a search finds, if it finds one. */
export function failureOf({ name, text, spec }) {
  const result = complete(testProgram(programNamed(`student-${name}`, text, spec)));
  return result.kind === "failed" ? result.failure : undefined;
}

/** The failure, and its causes. */
export function screenOf({ name, text, spec }, { inputs, step, error, outOfSteps }) {
  const debug = new Debugger(programNamed(`student-${name}`, text, spec), { inputs });
  complete(debug.move({ kind: "goto", step, explains: true, outOfSteps }));
  let causes;
  try {
    causes = causeLines(complete(askCauses(debug)));
  } catch (thrown) {
    causes = [complaintOf(thrown)];
  }
  return [...renderDiagnostic(error).split("\n"), ...causes].slice(0, ROWS);
}

/** The student's lines that a screen names, in order, each once. The place of the error counts as one. */
export function linesNamed(screen) {
  const mentions = screen
    .join("\n")
    .matchAll(/student-\S+?:(\d+):|\blines? (\d+(?:(?:, | and )\d+)*)\b(?! of the output)/g);
  return [...new Set([...mentions].flatMap(([, place, lines]) => (place ?? lines).match(/\d+/g).map(Number)))];
}

/** From 1, or infinity if no faulty line is named. */
export function rankOf(screen, faulty) {
  return linesNamed(screen).findIndex((line) => faulty.includes(line)) + 1 || Number.POSITIVE_INFINITY;
}
