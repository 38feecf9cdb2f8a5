// What the keys that ask about the run do, and the keys of the answers.

import { commandAt } from "../../src/debugger/breakpoints.ts";
import type { Direction } from "../../src/debugger/moves.ts";
import { askWhy } from "../../src/debugger/questions.ts";
import { hasCauses } from "../../src/explain/preview.ts";
import { ask, runLine, subject } from "./actions.ts";
import type { Workbench } from "./workbench.ts";

export function why(bench: Workbench): void {
  ask(bench, {
    label: "why",
    fallback: bench.picked ?? subject(bench),
    async answer(text) {
      const { lines, stop } = await bench.perform(askWhy(bench.session, text));
      bench.transcript.say(lines);
      if (stop === undefined) return;
      bench.markQuestion();
      await bench.move({ kind: "goto", step: stop });
    },
  });
}

/** Of what is picked in the memory, or of what the current command reads. With neither, it has to ask. */
export function causes(bench: Workbench): unknown {
  const { picked, focus, session } = bench;
  const answer = (text: string): Promise<void> => runLine(bench, `:causes ${text}`);
  if (picked) return answer(picked);
  if (focus !== "answer" && hasCauses(session.preview, session.error)) return answer("");
  return ask(bench, { label: "causes of", fallback: subject(bench), answer });
}

export function plot(bench: Workbench): void {
  ask(bench, { label: "plot", fallback: subject(bench), answer: (text) => runLine(bench, `:plot ${text}`) });
}

/** Opens what the cursor stands on: a line's passes, a value's causes, or the step of a row of the answer. */
export function enter(bench: Workbench): unknown {
  const { focus, code, answer } = bench;
  if (focus === "code") return runLine(bench, `:passes ${code.line}`);
  if (focus === "memory") return causes(bench);
  return focus === "answer" && answer?.stop !== undefined && bench.move({ kind: "goto", step: answer.stop });
}

export function toRun(direction: Direction): (bench: Workbench) => Promise<void> {
  return (bench) =>
    bench.move({ kind: "run", command: commandAt(bench.session.code, bench.answerLine ?? bench.code.line), direction });
}

export function backToQuestion(bench: Workbench): unknown {
  if (bench.asked) return bench.move({ kind: "goto", step: bench.asked.goal });
  bench.notice = "Backspace returns to where a question was asked; Y asks one.";
  return undefined;
}

export function fold(bench: Workbench): void {
  if (bench.answer?.kind === "causes") bench.answer.fold();
  bench.followAnswer();
}

export async function unfold(bench: Workbench): Promise<void> {
  if (bench.answer?.kind === "causes") await bench.perform(bench.answer.unfold());
  bench.followAnswer();
}
