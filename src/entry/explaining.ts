// For front ends: the explanations of a run: causes, reductions, plots, endless loops, traces and derivations.

export type { CauseRow } from "../causes/rows.ts";
export { type CausesView, CauseTree, DEFAULT_DEPTH, whyNoCauses } from "../causes/tree.ts";
export { type DeriveOptions, derive } from "../derivation/derive.ts";
export type { Style } from "../derivation/rules.ts";
export { type Sheet, type SheetLine, sheetOf } from "../derivation/sheet.ts";
export { describeLoop } from "../endless/describe.ts";
export type { LoopFinding, Repeat } from "../endless/findings.ts";
export { freshRun, type LoopRun, plainRun, timelineRun } from "../endless/run.ts";
export { type LoopPolicy, runWatched, type Watched } from "../endless/watch.ts";
export { endlessError, type JsonLoop, jsonLoop, withLoop, wordLoop } from "../endless/words.ts";
export { type Plot, type PlotColumn, type PlotPoint, resampled } from "../history/plot.ts";
export { hasCauses, preview } from "../reduction/preview.ts";
export { stepText } from "../reduction/quote.ts";
export { csvLine } from "../trace/grids.ts";
export { passTracer, type TraceFormat, traceColumns, tracedLoop, tracer } from "../trace/trace.ts";
