// For the terminal UI and the page: what a person can do, and the state that they draw.

export type { CallTreeRow } from "../debugger/callTree.ts";
export { type InputTexts, inputTexts } from "../inputs/texts.ts";
export {
  ACTIONS,
  type ActionId,
  actionForKey,
  actionsOf,
  GROUPS,
  keysOf,
  runAction,
  type ScreenActionId,
} from "../session/actions.ts";
export type { Answer } from "../session/answers/answer.ts";
export { CallsAnswer } from "../session/answers/calls.ts";
export { CausesAnswer } from "../session/answers/causes.ts";
export { PassesAnswer } from "../session/answers/passes.ts";
export { PlotAnswer } from "../session/answers/plot.ts";
export { TableAnswer } from "../session/answers/table.ts";
export { clampIndex } from "../session/clamp.ts";
export type { TextRequest } from "../session/host.ts";
export { offersAt } from "../session/offers.ts";
export { SPEEDS } from "../session/player.ts";
export { completionsIn, toggleDisplay, toggleWatch } from "../session/prompts.ts";
export { Session } from "../session/session.ts";
export { NO_SETUP, type Setup, settingsOf } from "../session/setup.ts";
export { Signal } from "../session/signal.ts";
export type { TranscriptLine } from "../session/transcript.ts";
