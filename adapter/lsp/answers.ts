// Answers an editor's questions about one version of one text. Questions and answers are plain data.

import * as lsp from "vscode-languageserver";
import {
  type ColouredToken,
  colouredTokens,
  type Diagnostic,
  FLAGS,
  type Mention,
  mentionAt,
  mentionsIn,
  offeredDialects,
  once,
  type Parsed,
  parse,
  proceduresOf,
  type Source,
  type Span,
  summarize,
  titleOfFix,
} from "../../src/entry/language.ts";
import { Places } from "./places.ts";
import { type LoadSpec, problemsOf, type Settings } from "./problems.ts";
import { type InitializationOptions, READ_AS, readAsTitle } from "./protocol.ts";
import { statusBarControls } from "./statusBar.ts";

export interface Text extends InitializationOptions {
  readonly uri: string;
  readonly content: string;
  readonly settings: Settings;
}

const TOKEN_TYPE: Readonly<Record<ColouredToken["colour"], string>> = {
  variable: "variable",
  parameter: "parameter",
  procedure: "function",
  keyword: "keyword",
  constant: "number",
  comment: "comment",
  symbol: "operator",
};

const COLOURS = Object.keys(TOKEN_TYPE);
const NAMES: readonly ColouredToken["colour"][] = ["variable", "parameter", "procedure"];

export const LEGEND: lsp.SemanticTokensLegend = { tokenTypes: Object.values(TOKEN_TYPE), tokenModifiers: [] };

/** More would stall the editor. */
const MOST = { problems: 500, tokens: 200_000 };

export class Answers {
  readonly #text: Text;
  readonly #parsed: Parsed;
  readonly #source: Source;
  readonly #places: Places;
  readonly #problems: () => readonly Diagnostic[];
  readonly #mentions: () => readonly Mention[];

  constructor(text: Text, loadSpec: LoadSpec) {
    const { uri, content, settings } = text;
    const parsed = parse(content, { ...settings, name: uri.replace(/[?#].*/, "") });
    this.#text = text;
    this.#parsed = parsed;
    this.#source = (parsed.ok ? parsed.program : parsed.errors[0]).source;
    this.#places = new Places(this.#source, content);
    this.#problems = once(() => problemsOf(parsed, settings, loadSpec).slice(0, MOST.problems));
    this.#mentions = once(() => (parsed.ok ? mentionsIn(parsed.program) : []));
  }

  diagnostics(): lsp.Diagnostic[] {
    return this.#problems().map((problem) => this.#diagnostic(problem));
  }

  /** The fixes for the problems on the range's lines, so that the cursor need not be on a problem's very place. */
  actions({ start, end }: lsp.Range): lsp.CodeAction[] {
    const lineEnd = /\r\n?|\n/.exec(this.#text.content)?.[0] ?? "\n";
    return this.#problems().flatMap((problem) => {
      const { span, fixes = [] } = problem;
      const range = this.#places.range(span);
      if (range.end.line < start.line || range.start.line > end.line) return [];
      const common = { kind: lsp.CodeActionKind.QuickFix, diagnostics: [this.#diagnostic(problem)] };
      const edits = fixes.map((fix): lsp.CodeAction => {
        const edit = lsp.TextEdit.replace(this.#places.range(fix.span), fix.text.replaceAll("\n", lineEnd));
        const title = titleOfFix(this.#source, fix);
        return { ...common, title, isPreferred: fixes.length === 1, edit: { changes: { [this.#text.uri]: [edit] } } };
      });
      return [...edits, ...this.#choices(problem).map((command) => ({ ...common, title: command.title, command }))];
    });
  }

  lenses(): lsp.CodeLens[] {
    return (this.#parsed.ok ? [] : this.#problems()).flatMap((problem) =>
      this.#choices(problem).map((command) => ({ range: this.#places.range(problem.span), command })),
    );
  }

  tokens(): lsp.SemanticTokens {
    const { dialect } = this.#parsed.ok ? this.#parsed.program : this.#parsed;
    const builder = new lsp.SemanticTokensBuilder();
    let count = 0;
    for (const { start, end, colour } of colouredTokens(this.#source, dialect, this.#mentions())) {
      if (++count > MOST.tokens) break;
      if (this.#text.isExtension && !NAMES.includes(colour)) continue;
      const { line, character } = this.#places.position(start);
      builder.push(line, character, end - start, COLOURS.indexOf(colour), 0);
    }
    return { data: builder.build().data };
  }

  definitions(position: lsp.Position): lsp.Location[] {
    return this.#locations(position, ({ defines }) => defines);
  }

  references(position: lsp.Position, withDefinitions: boolean): lsp.Location[] {
    return this.#locations(position, ({ defines }) => withDefinitions || !defines);
  }

  symbols(): lsp.SymbolInformation[] {
    const procedures = this.#parsed.ok ? proceduresOf(this.#parsed.program) : [];
    return procedures
      .sort((a, b) => a.span.start - b.span.start)
      .map(({ name, span }) => ({ name, kind: lsp.SymbolKind.Function, location: this.#location(span) }));
  }

  #location(span: Span): lsp.Location {
    return { uri: this.#text.uri, range: this.#places.range(span) };
  }

  #locations(position: lsp.Position, isWanted: (mention: Mention) => boolean): lsp.Location[] {
    const pointed = mentionAt(this.#mentions(), this.#places.offset(position));
    if (!pointed) return [];
    return this.#mentions()
      .filter((mention) => mention.meaning === pointed.meaning && isWanted(mention))
      .map(({ span }) => this.#location(span));
  }

  #diagnostic(problem: Diagnostic): lsp.Diagnostic {
    return {
      range: this.#places.range(problem.span),
      severity: problem.severity === "error" ? lsp.DiagnosticSeverity.Error : lsp.DiagnosticSeverity.Warning,
      source: "impdb",
      code: problem.kind,
      message: summarize(problem, this.#text.isExtension ? statusBarControls : FLAGS),
    };
  }

  #choices(problem: Diagnostic): lsp.Command[] {
    return offeredDialects(problem).map((each) =>
      lsp.Command.create(readAsTitle(each), READ_AS, this.#text.uri, each.id),
    );
  }
}
