// Tells the editor what to evaluate while a program is stopped: for a hover, and for the values beside the code.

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
import type { PlaceBody } from "../custom.ts";
import { chosenDialect, LANGUAGES } from "./names.ts";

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

/** The offset at which names mean what they do in a frame. There is none once the program has moved on. */
async function placeOf(frameId: number | undefined): Promise<number | undefined> {
  try {
    const place: PlaceBody | undefined = await vscode.debug.activeDebugSession?.customRequest("impdb/place", {
      frameId,
    });
    return place?.offset;
  } catch {
    return undefined;
  }
}

async function provideEvaluatableExpression(
  document: vscode.TextDocument,
  at: vscode.Position,
): Promise<vscode.EvaluatableExpression | undefined> {
  const item = vscode.debug.activeStackItem;
  const stopped = await placeOf(item instanceof vscode.DebugStackFrame ? item.frameId : undefined);
  const parsed = parsedOf(document);
  if (stopped === undefined || !parsed.ok) return undefined;
  const { source } = parsed.program;
  const span = expressionAt(parsed.program, offsetOf(source, at), stopped);
  return span && new vscode.EvaluatableExpression(rangeOf(source, span));
}

async function provideInlineValues(
  document: vscode.TextDocument,
  visible: vscode.Range,
  context: vscode.InlineValueContext,
): Promise<vscode.InlineValue[]> {
  const stopped = await placeOf(context.frameId);
  const parsed = parsedOf(document);
  if (stopped === undefined || !parsed.ok) return [];
  const { source } = parsed.program;
  const shown = {
    start: lineSpan(source, visible.start.line + 1).start,
    end: lineSpan(source, visible.end.line + 1).end,
  };
  const uses = usesToAnnotate(parsed.program, shown, stopped);
  // A lookup by name would search the Step scope too, and find its `step` and `next`.
  return uses.map(({ span, name }) => new vscode.InlineValueEvaluatableExpression(rangeOf(source, span), name));
}

export function registerValues(): vscode.Disposable[] {
  return [
    vscode.languages.registerEvaluatableExpressionProvider(LANGUAGES, { provideEvaluatableExpression }),
    vscode.languages.registerInlineValuesProvider(LANGUAGES, { provideInlineValues }),
  ];
}
