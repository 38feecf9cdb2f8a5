// The two or three actions that make sense where the run has stopped, so that nobody has to learn them all first.

import type { Debugger } from "../debugger/debugger.ts";
import { hasCausesHere } from "../debugger/views/status.ts";
import { calling } from "../runtime/calls.ts";
import { claimFailure } from "../runtime/claims/failure.ts";
import { unlessFailure } from "../source/diagnostic.ts";
import { oneLine } from "../source/text.ts";
import type { ActionId, FrontEnd } from "./actions.ts";
import type { Session } from "./session.ts";

interface Offer {
  readonly action: ActionId;
  /** What the action does here, in a few words. */
  readonly label: string;
}

const STEP: Offer = { action: "step", label: "step" };
const BACK: Offer = { action: "back", label: "step back" };
const RUN: Offer = { action: "continue", label: "run" };
const RUN_ON: Offer = { action: "continue", label: "run on" };
const WHY: Offer = { action: "why", label: "ask why" };
const RUNS: Offer = { action: "runs", label: "what this line did" };
const WHY_IT_FAILS: Offer = { action: "causes", label: "why it fails" };
/** The page has its field for inputs in view. */
const GIVE: Readonly<Record<FrontEnd, readonly Offer[]>> = {
  terminal: [{ action: "given", label: "give inputs" }],
  page: [],
};
const MEND: Readonly<Record<FrontEnd, Offer>> = {
  terminal: { action: "reload", label: "reload after a mend" },
  page: { action: "edit", label: "mend the program" },
};

const SUSPECT: Offer = { action: "suspect", label: "go to the suspect line" };
const SHOW_CHANGE: Offer = { action: "showChange", label: "show the change" };
const CHECK_PROOF: Offer = { action: "checkProof", label: "check the proof" };

/** The most useful comes first. */
export function offersAt({ debug, answer, isRunning, cursorLine }: Session, frontEnd: FrontEnd): readonly Offer[] {
  if (!debug) return [];
  if (isRunning) return [{ action: "play", label: "pause" }];
  const offers = offersAtStop(debug, answer, frontEnd);
  const { marks, showsChanges } = debug.suspects;
  const chosen = marks.find(({ isChosen }) => isChosen);
  if (marks.length > 0 && !chosen) return [SUSPECT, ...offers.slice(0, 2)];
  if (showsChanges && chosen?.line === cursorLine) return [...offers.slice(0, 2), SHOW_CHANGE];
  if (!debug.offersProof) return offers;
  return [CHECK_PROOF, ...offers.filter(({ action }) => action !== "findFailure").slice(0, 2)];
}

function offersAtStop(debug: Debugger, answer: Session["answer"], frontEnd: FrontEnd): readonly Offer[] {
  if (answer && answer.step !== debug.state.steps) {
    return [{ action: "return", label: "return to the question" }, STEP, BACK];
  }
  const back = debug.state.steps > 0 ? [BACK] : [];
  if (debug.stop.reads) return [{ action: "step", label: "give a value" }, ...search(debug)];
  // The program is not to blame for inputs that break its precondition, as an exercise's do before any is given.
  if (claimFailure(debug.error)?.claim?.role === "requires") return [...search(debug), ...GIVE[frontEnd], WHY_IT_FAILS];
  // The causes of a failure are in view, so what is left is to mend it.
  if (answer?.kind === "causes" && debug.problem) return [MEND[frontEnd], RUNS, ...back];
  switch (debug.stop.reason) {
    case "start":
      return [STEP, ...stepIn(debug), RUN, ...search(debug)].slice(0, 3);
    case "step":
      return [STEP, ...stepIn(debug), ...stepOut(debug), BACK, RUN_ON].slice(0, 3);
    case "breakpoint":
    case "pause":
      return [RUN_ON, WHY, RUNS];
    case "watch":
      return [{ action: "continue", label: "run to the next change" }, WHY, BACK];
    case "error":
      return [hasCausesHere(debug) ? WHY_IT_FAILS : WHY, RUNS, ...back];
    case "endless":
      return [{ action: "causes", label: "why it repeats" }, STEP, RUNS];
    case "end":
      // An input that once failed now runs to the end, but another may still fail.
      return debug.lastFailing ? [...search(debug), WHY, BACK] : [WHY, ...search(debug), BACK];
  }
}

function stepIn({ code: { program, slots }, current, memory }: Debugger): Offer[] {
  const next =
    current?.calls && unlessFailure(() => calling(current.node, { ...program, slots, resumes: true })(memory));
  return next ? [{ action: "stepIn", label: `step into ${oneLine(next.node.name, 20)}` }] : [];
}

function stepOut({ current, memory }: Debugger): Offer[] {
  return memory.frame && !current?.loop ? [{ action: "finish", label: "finish this call" }] : [];
}

/** A program with no inputs has only the run that the user is in. */
function search({ code, memory }: Debugger): Offer[] {
  const hasInputs = memory.start.inputs().size > 0 || code.instructions.some(({ node }) => node.kind === "read");
  return hasInputs ? [{ action: "findFailure", label: "find a failing input" }] : [];
}
