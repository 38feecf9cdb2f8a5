// For front ends: one run under the debugger, the view of a step, and the console.

export { causeDetail, causeLines } from "../console/answers.ts";
export { completions, submit } from "../console/console.ts";
export { findFailingInput } from "../console/failingInput.ts";
export { ARROW, causesOffer, currentLine, runsOnLine, stopLines } from "../console/report.ts";
export { Shell, type ShellReply } from "../console/shell.ts";
export type { Completions } from "../console/table.ts";
export { type Breakpoint, Breakpoints, commandsOn, counter, type LineRequest } from "../debugger/breakpoints.ts";
export { type ClaimView, viewClaims } from "../debugger/claims.ts";
export { Debugger } from "../debugger/debugger.ts";
export { droppedEdits, valueEdit, valuesEdit } from "../debugger/edits.ts";
export { loopLines } from "../debugger/endless.ts";
export { placeIn, readExpression, readSubject } from "../debugger/expression.ts";
export type { Direction, Move, Stop, StopReason } from "../debugger/moves.ts";
export { askCauses, askWhy } from "../debugger/questions.ts";
export { displayValues, lastChangeText, stopDetails, stopNote } from "../debugger/status.ts";
export {
  type CellView,
  type CollectionView,
  focusOf,
  type ScalarView,
  shareOfBack,
  type VariableView,
  viewVariable,
  type Window,
} from "../debugger/variableView.ts";
export { type MemoryView, type StopView, viewMemory, viewStop, type Windows } from "../debugger/view.ts";
export { type HeldWindows, windowsAfter } from "../debugger/windows.ts";
