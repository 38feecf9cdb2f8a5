// What the editor knows of an open program: its problems, its hovers and its inline values.

import * as vscode from "vscode";
import {
  type Diagnostic,
  diagnose,
  expressionAt,
  type Inputs,
  lineSpan,
  NO_INPUTS,
  type Parsed,
  parse,
  positionAt,
  Refusal,
  readInputs,
  type Source,
  type Span,
  summarize,
  usesToAnnotate,
} from "../../src/entry/language.ts";
import { type FileInputs, type InputsByFile, statusBarControls } from "./inputs.ts";
import { chosenDialect, LANGUAGES } from "./names.ts";

const TYPING_PAUSE_MS = 250;
const MAX_PROBLEMS = 500;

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

function problemOf(diagnostic: Diagnostic): vscode.Diagnostic {
  const { source, span, kind, severity } = diagnostic;
  const level = severity === "error" ? vscode.DiagnosticSeverity.Error : vscode.DiagnosticSeverity.Warning;
  return Object.assign(new vscode.Diagnostic(rangeOf(source, span), summarize(diagnostic, statusBarControls), level), {
    source: "impdb",
    code: kind,
  });
}

/** Inputs that the program cannot take are refused when it is launched. Here they count as none. */
function inputsFor(parsed: Parsed, stated: FileInputs): Inputs {
  try {
    return parsed.ok ? readInputs(parsed.program, stated) : NO_INPUTS;
  } catch (thrown) {
    if (thrown instanceof Refusal) return NO_INPUTS;
    throw thrown;
  }
}

function registerProblems(inputs: InputsByFile): vscode.Disposable[] {
  const problems = vscode.languages.createDiagnosticCollection("impdb");
  const timers = new WeakMap<vscode.TextDocument, NodeJS.Timeout>();
  const check = (document: vscode.TextDocument): void => {
    if (document.isClosed || !LANGUAGES.includes(document.languageId)) return;
    const parsed = parsedOf(document);
    const found = diagnose(parsed, inputsFor(parsed, inputs.of(document.uri.fsPath)));
    problems.set(document.uri, found.slice(0, MAX_PROBLEMS).map(problemOf));
  };
  const checkAll = (): void => vscode.workspace.textDocuments.forEach(check);
  checkAll();
  return [
    problems,
    inputs.onDidChange(checkAll),
    vscode.workspace.onDidOpenTextDocument(check),
    vscode.workspace.onDidCloseTextDocument(({ uri }) => problems.delete(uri)),
    vscode.workspace.onDidChangeTextDocument(({ document }) => {
      clearTimeout(timers.get(document));
      timers.set(document, setTimeout(check, TYPING_PAUSE_MS, document));
    }),
  ];
}

function provideEvaluatableExpression(
  document: vscode.TextDocument,
  at: vscode.Position,
): vscode.EvaluatableExpression | undefined {
  const parsed = parsedOf(document);
  if (!parsed.ok) return undefined;
  const { source } = parsed.program;
  const span = expressionAt(parsed.program, lineSpan(source, at.line + 1).start + at.character);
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
  const current = lineSpan(source, context.stoppedLocation.start.line + 1);
  const shown = {
    start: lineSpan(source, visible.start.line + 1).start,
    end: lineSpan(source, visible.end.line + 1).end,
  };
  const uses = usesToAnnotate(parsed.program, shown, current);
  // A lookup by name would search the Step scope too, and find its `step` and `next`.
  return uses.map(({ span, name }) => new vscode.InlineValueEvaluatableExpression(rangeOf(source, span), name));
}

export function registerLanguages(inputs: InputsByFile): vscode.Disposable[] {
  return [
    ...registerProblems(inputs),
    vscode.languages.registerEvaluatableExpressionProvider(LANGUAGES, { provideEvaluatableExpression }),
    vscode.languages.registerInlineValuesProvider(LANGUAGES, { provideInlineValues }),
  ];
}
