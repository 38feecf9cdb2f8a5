// Tells the editor what to evaluate while a program is stopped: for a hover, and for the values beside the code.

import type { DebugProtocol } from "@vscode/debugprotocol";
import * as vscode from "vscode";
import {
  expressionAt,
  lineSpan,
  type Parsed,
  parse,
  positionAt,
  type Source,
  type Span,
  usesToAnnotate,
} from "../../src/entry/language.ts";
import { chosenDialect, LANGUAGES } from "./names.ts";

const FRAMES_AT_ONCE = 100;

const PARSED = new WeakMap<vscode.TextDocument, { readonly key: string; readonly parsed: Parsed }>();

function parsedOf(document: vscode.TextDocument): Parsed {
  const key = `${document.languageId} ${document.version}`;
  const options = { name: document.fileName, dialect: chosenDialect(document) };
  const known = PARSED.get(document);
  const parsed = known?.key === key ? known.parsed : parse(document.getText(), options);
  PARSED.set(document, { key, parsed });
  return parsed;
}

/** By line and column, because the document's offsets count a carriage return and ours do not. */
function rangeOf(source: Source, span: Span): vscode.Range {
  const [start, end] = [positionAt(source, span.start), positionAt(source, span.end)];
  return new vscode.Range(start.line - 1, start.column - 1, end.line - 1, end.column - 1);
}

function offsetOf(source: Source, { line, character }: vscode.Position): number {
  return lineSpan(source, line + 1).start + character;
}

/** Where the frame is in which the editor will evaluate a hover. */
async function chosenPlace(): Promise<vscode.Position | undefined> {
  const item = vscode.debug.activeStackItem;
  if (!(item instanceof vscode.DebugStackFrame)) return undefined;
  const { session, threadId, frameId } = item;
  // A deep recursion has thousands of frames, and the chosen one is nearly always among the first.
  for (let startFrame = 0; ; startFrame += FRAMES_AT_ONCE) {
    const page = { threadId, startFrame, levels: FRAMES_AT_ONCE };
    const { stackFrames }: DebugProtocol.StackTraceResponse["body"] = await session.customRequest("stackTrace", page);
    const frame = stackFrames.find(({ id }) => id === frameId);
    if (frame || stackFrames.length === 0) return frame && new vscode.Position(frame.line - 1, frame.column - 1);
  }
}

async function provideEvaluatableExpression(
  document: vscode.TextDocument,
  at: vscode.Position,
): Promise<vscode.EvaluatableExpression | undefined> {
  const stopped = await chosenPlace();
  const parsed = parsedOf(document);
  if (!stopped || !parsed.ok) return undefined;
  const { source } = parsed.program;
  const span = expressionAt(parsed.program, offsetOf(source, at), offsetOf(source, stopped));
  return span && new vscode.EvaluatableExpression(rangeOf(source, span));
}

function provideInlineValues(
  document: vscode.TextDocument,
  visible: vscode.Range,
  context: vscode.InlineValueContext,
): vscode.InlineValue[] {
  const parsed = parsedOf(document);
  if (!parsed.ok) return [];
  const { source } = parsed.program;
  const shown = {
    start: lineSpan(source, visible.start.line + 1).start,
    end: lineSpan(source, visible.end.line + 1).end,
  };
  const uses = usesToAnnotate(parsed.program, shown, offsetOf(source, context.stoppedLocation.start));
  // A lookup by name would search the Step scope too, and find its `step` and `next`.
  return uses.map(({ span, name }) => new vscode.InlineValueEvaluatableExpression(rangeOf(source, span), name));
}

export function registerValues(): vscode.Disposable[] {
  return [
    vscode.languages.registerEvaluatableExpressionProvider(LANGUAGES, { provideEvaluatableExpression }),
    vscode.languages.registerInlineValuesProvider(LANGUAGES, { provideInlineValues }),
  ];
}
