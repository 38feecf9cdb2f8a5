// The texts that the editor has open, each with its settings. It publishes their problems as they change.

import {
  type Connection,
  Diagnostic,
  DiagnosticSeverity,
  MessageType,
  Range,
  ShowMessageNotification,
  TextDocuments,
} from "vscode-languageserver";
import { TextDocument } from "vscode-languageserver-textdocument";
import { complaintOf, DIALECTS, dialectById } from "../../src/entry/language.ts";
import { readLaunch } from "../launchFields.ts";
import type { Settings } from "./problems.ts";
import { type InitializationOptions, SECTION } from "./protocol.ts";
import { type AnswerTo, type Host, type Question, Reader } from "./reader.ts";

/** Problems wait for this pause in the typing, so that half a word is not marked as wrong. */
const TYPING_PAUSE_MS = 200;

interface Editor extends InitializationOptions {
  readonly hasSettings: boolean;
}

interface Open {
  readonly document: TextDocument;
  settings: Promise<Settings>;
  /** The dialect that the user picked from a quick fix. */
  picked?: string;
  reader?: Promise<Reader>;
  timer?: NodeJS.Timeout;
}

export class Texts {
  editor: Editor = { hasSettings: false };
  readonly #open = new Map<string, Open>();

  constructor(
    private readonly connection: Connection,
    private readonly host: Host,
  ) {
    const documents = new TextDocuments(TextDocument);
    documents.onDidChangeContent(({ document }) => {
      const open = this.#open.get(document.uri);
      if (open) this.#renew(open, TYPING_PAUSE_MS);
      else this.#renew({ document, settings: this.#settingsOf(document) });
    });
    documents.onDidClose(({ document: { uri } }) => {
      this.#outdate(uri);
      this.#open.delete(uri);
      void connection.sendDiagnostics({ uri, diagnostics: [] });
    });
    // The file that was saved may be another's spec.
    documents.onDidSave(({ document }) => {
      for (const open of this.#open.values()) if (open.document !== document) this.#renew(open);
    });
    connection.onDidChangeConfiguration(() => {
      for (const open of this.#open.values()) {
        open.settings = this.#settingsOf(open.document);
        this.#renew(open);
      }
    });
    documents.listen(connection);
  }

  /** There is no answer about a text that is not open. */
  async ask<Asked extends Question>(uri: string, ...question: Asked): Promise<AnswerTo<Asked> | undefined> {
    return (await this.#open.get(uri)?.reader)?.ask(...question);
  }

  readAs(uri: string, dialect: string): void {
    const open = this.#open.get(uri);
    if (!open) return;
    open.picked = dialectById(dialect).id;
    this.#renew(open);
  }

  #outdate(uri: string): void {
    const open = this.#open.get(uri);
    clearTimeout(open?.timer);
    void open?.reader?.then((reader) => reader.outdate());
  }

  #renew(open: Open, delay = 0): void {
    const { document, picked } = open;
    const { uri } = document;
    const text = { uri, content: document.getText(), isExtension: this.editor.isExtension };
    this.#outdate(uri);
    this.#open.set(uri, open);
    open.reader = open.settings.then((settings) => {
      const dialect = picked ?? settings.dialect ?? dialectOfLanguage(document);
      return new Reader({ ...text, settings: { ...settings, dialect } }, this.host);
    });
    open.timer = setTimeout(() => this.#publish(open), delay);
  }

  async #publish(open: Open): Promise<void> {
    const { reader, document } = open;
    const { uri, version } = document;
    const diagnostics = await this.ask(uri, "diagnostics").catch(({ message }: Error) => {
      const failure = `impdb could not check this text: ${message}`;
      return [Diagnostic.create(Range.create(0, 0, 0, 0), failure, DiagnosticSeverity.Error, undefined, "impdb")];
    });
    // The text may have been changed or closed meanwhile.
    if (!diagnostics || this.#open.get(uri)?.reader !== reader) return;
    await this.connection.sendDiagnostics({ uri, version, diagnostics });
  }

  /** They are launch fields, so that one text is checked and debugged with the same words. */
  async #settingsOf({ uri }: TextDocument): Promise<Settings> {
    if (!this.editor.hasSettings) return {};
    const given = await this.connection.workspace.getConfiguration({ scopeUri: uri, section: SECTION }).catch(() => {});
    try {
      const { dialect, set, read, spec } = readLaunch({ ...given, program: uri });
      return { dialect: dialect && dialectById(dialect).id, set, read, spec };
    } catch (thrown) {
      const message = `the settings of impdb are ignored: ${complaintOf(thrown)}`;
      await this.connection.sendNotification(ShowMessageNotification.type, { type: MessageType.Warning, message });
      return {};
    }
  }
}

/** The language `imp` chooses nothing, since an editor may give that one language to the files of all the dialects. */
function dialectOfLanguage({ languageId }: TextDocument): string | undefined {
  return languageId === "imp" ? undefined : DIALECTS.find(({ id }) => id === languageId)?.id;
}
