// For front ends: one run under the debugger, the view of a step, and the console.

export { causeDetail, causeLines } from "../console/answers.ts";
export { completions, submit } from "../console/console.ts";
export { findFailingInput } from "../console/failingInput.ts";
export { ARROW, causesOffer, currentLine, runsOnLine, stopLines } from "../console/report.ts";
export type { Completions } from "../console/table.ts";
export {
  type Breakpoint,
  Breakpoints,
  counter,
  type LineRequest,
} from "../debugger/control/breakpoints.ts";
export { droppedEdits, valueEdit, valuesEdit } from "../debugger/control/edits.ts";
export type { Direction, Move, Stop, StopReason } from "../debugger/control/moves.ts";
export { commandsOn } from "../debugger/control/sites.ts";
export { Debugger } from "../debugger/debugger.ts";
export { loopLines } from "../debugger/endless.ts";
export { type Environment, placeIn, readExpression, readSubject } from "../debugger/expression.ts";
export { askCauses } from "../debugger/questions.ts";
export { globalsOf, type Held } from "../debugger/stack.ts";
export type { SuspectView } from "../debugger/suspects.ts";
export { type ClaimView, viewClaims } from "../debugger/views/claims.ts";
export { focusOf } from "../debugger/views/focus.ts";
export { type FrameView, type StackView, variableNote } from "../debugger/views/stack.ts";
export { displayValues, lastChangeText, stopDetails, stopNote } from "../debugger/views/status.ts";
export { type MemoryView, type StopView, viewMemory, viewStop, type Windows } from "../debugger/views/stop.ts";
export {
  type CellView,
  type CollectionView,
  type ScalarView,
  shareOfBack,
  type VariableView,
  viewVariable,
  type Window,
} from "../debugger/views/variable.ts";
export { type HeldWindows, windowsAfter } from "../debugger/views/windows.ts";
export { Shell, type ShellReply } from "../shell/shell.ts";
export type { DifferenceRow } from "../suspects/difference.ts";
