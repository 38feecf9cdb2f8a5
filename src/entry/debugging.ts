// For front ends: one run under the debugger, the view of a step, and the console.

export { causeDetail, causeLines } from "../console/answers.ts";
export { completions, submit } from "../console/console.ts";
export { findFailingInput } from "../console/failingInput.ts";
export { ARROW, causesOffer, currentLine, runsOnLine, stopLines } from "../console/report.ts";
export type { Completions } from "../console/table.ts";
export {
  type Breakpoint,
  Breakpoints,
  commandsOn,
  counter,
  type LineRequest,
} from "../debugger/control/breakpoints.ts";
export { droppedEdits, valueEdit, valuesEdit } from "../debugger/control/edits.ts";
export type { Direction, Move, Stop, StopReason } from "../debugger/control/moves.ts";
export { Debugger } from "../debugger/debugger.ts";
export { loopLines } from "../debugger/endless.ts";
export { placeIn, readExpression, readSubject } from "../debugger/expression.ts";
export { askCauses } from "../debugger/questions.ts";
export { type ClaimView, viewClaims } from "../debugger/views/claims.ts";
export { displayValues, lastChangeText, stopDetails, stopNote } from "../debugger/views/status.ts";
export { type MemoryView, type StopView, viewMemory, viewStop, type Windows } from "../debugger/views/stop.ts";
export {
  type CellView,
  type CollectionView,
  focusOf,
  type ScalarView,
  shareOfBack,
  type VariableView,
  viewVariable,
  type Window,
} from "../debugger/views/variable.ts";
export { type HeldWindows, windowsAfter } from "../debugger/views/windows.ts";
export { editName } from "../runtime/change.ts";
export { Shell, type ShellReply } from "../shell/shell.ts";
