// For front ends: the explanations of a run: causes, reductions, plots, endless loops, traces and derivations.

export type { CauseRow } from "../causes/rows.ts";
export { type CausesView, CauseTree, whyNoCauses } from "../causes/tree.ts";
export { askCalls } from "../debugger/questions.ts";
export { type DeriveOptions, derive } from "../derivation/derive.ts";
export type { Style } from "../derivation/rules.ts";
export { type Sheet, type SheetLine, sheetOf } from "../derivation/sheet.ts";
export { describeLoop } from "../endless/describe.ts";
export type { LoopFinding, Repeat } from "../endless/findings.ts";
export { type LoopPolicy, runWatched, type Watched } from "../endless/watch.ts";
export { endlessError, type JsonLoop, jsonLoop, withLoop, wordLoop } from "../endless/words.ts";
export { type CallsQuery, callLabel } from "../history/calls.ts";
export { type Plot, type PlotColumn, type PlotPoint, resampled } from "../history/plot.ts";
export { hasCauses, preview } from "../reduction/preview.ts";
export { stepText } from "../reduction/quote.ts";
export { freshRun, type ProgramRun, plainRun, timelineRun } from "../timeline/run.ts";
export { callTracer, checkHasCalls } from "../trace/calls.ts";
export { traceColumns } from "../trace/columns.ts";
export { csvLine } from "../trace/grids.ts";
export { type PassTable, tracedLoop } from "../trace/passTable.ts";
export { passTracer, type TraceFormat, tracer } from "../trace/trace.ts";
