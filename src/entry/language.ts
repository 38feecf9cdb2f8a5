// For front ends: reading and checking a program, its inputs, and the wording of what is wrong with them.

export { byExtension, DIALECTS, dialectById, offeredDialects, parse } from "../dialects/index.ts";
export { type ColouredToken, colouredTokens } from "../editing/colours.ts";
export { expressionAt, usesToAnnotate } from "../editing/locate.ts";
export { type Mention, mentionAt, mentionsIn } from "../editing/mentions.ts";
export { titleOfFix } from "../editing/titles.ts";
export { withSpec } from "../inputs/contract.ts";
export { type InputOptions, type Inputs, NO_INPUTS, readInputs } from "../inputs/given.ts";
export { type GivenInteger, type GivenValues, parseRead, parseSettings, spellValue } from "../inputs/settings.ts";
export { optimize } from "../optimizer/optimize.ts";
export * from "../source/decode.ts";
export {
  complaintOf,
  type Diagnostic,
  diagnosticOf,
  Failure,
  labelledMessage,
  Refusal,
  summarize,
} from "../source/diagnostic.ts";
export { type Controls, FLAGS, type Setting, wordHint } from "../source/hint.ts";
export { MAX_SOURCE_BYTES, tooLong } from "../source/limits.ts";
export { once } from "../source/once.ts";
export {
  type JsonDiagnostic,
  jsonDiagnostic,
  type Paint,
  placeOf,
  renderDiagnostic,
  renderLine,
} from "../source/render.ts";
export {
  createSource,
  lineCount,
  lineOf,
  lineSpan,
  positionAt,
  type Source,
  type Span,
  textAt,
} from "../source/source.ts";
export { didYouMean, nearest } from "../source/suggest.ts";
export {
  aligned,
  cellWidth,
  counted,
  grouped,
  listed,
  oneLine,
  printable,
  sliceCells,
  wrapCells,
} from "../source/text.ts";
export { CALLED_WORDS, CLAIM_WORDS, NOTATION_WORDS, OPERATORS } from "../syntax/claims/words.ts";
export type { Dialect } from "../syntax/dialect.ts";
export { type Colour, Highlighter } from "../syntax/highlight.ts";
export { treeAsJson } from "../syntax/json.ts";
export type { Comment, Lexicon } from "../syntax/lexicon.ts";
export { outline } from "../syntax/outline.ts";
export type { Parsed } from "../syntax/parse.ts";
export { DEFINING_WORDS, PASSING_WORDS, PLACED_WORDS } from "../syntax/procedureColours.ts";
export type { Program } from "../syntax/program.ts";
export { proceduresOf } from "../syntax/scopes/effects.ts";
export type { Type } from "../syntax/tree.ts";
export { typesCreated, variablesIn } from "../syntax/walk.ts";
export { type Collection, listedAt } from "../values/collection.ts";
export { jsonInt } from "../values/integer.ts";
export { diagnose, runWarnings } from "../warnings/warnings.ts";
