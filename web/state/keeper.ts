// Sees that nothing is lost. A text that the user has changed becomes a draft, and a tab remembers what it showed.

import { decode } from "../../src/source/decode.ts";
import { Refusal } from "../../src/source/diagnostic.ts";
import { MAX_SOURCE_BYTES, tooLong } from "../../src/source/limits.ts";
import type { Contents } from "../contents.ts";
import {
  type Draft,
  deleteDraft,
  listDrafts,
  loadDraft,
  newDraftId,
  pageKey,
  readDraft,
  storeDraft,
  writeDraft,
} from "../stored/drafts.ts";
import { isLink, packLink, unpackLink } from "../stored/link.ts";
import { newWork, type Work } from "../stored/work.ts";
import { Workbench } from "./workbench.ts";

/**
 * A reload does not wait for what is written to the history as the page leaves, so a change is saved at once. But browsers
 * allow only about a hundred writes in this period, so after a burst of changes, and for a long text, saving waits.
 */
const PERIOD_MS = 30_000;
const BURST = 40;
const SHORT_TEXT = 100_000;
const WAIT_MS = 600;

export class Keeper {
  readonly bench: Workbench;
  /** Whether the page has nothing of the user's, or of its author's, to open on. */
  isFresh = false;
  /** Whether the latest draft could not be stored. */
  isRefused = false;
  readonly #page: string;
  /** As it was last opened or saved. */
  #kept: Draft;
  #isUnpacking = false;
  /** When the history was last written to, the latest first. */
  #writes: number[] = [];
  #timer: ReturnType<typeof setTimeout> | undefined;

  constructor({ program, examples: [example] }: Contents) {
    this.#page = pageKey(program);
    const drafts = listDrafts().filter((each) => "work" in each);
    const draft = this.#remembered() ?? drafts.find(({ page, fromLink }) => page === this.#page && !fromLink);
    this.isFresh = !draft && !program && !isLink(location.hash);
    this.#kept = draft ?? this.#unchanged(program ?? newWork(example?.name ?? "program", example?.text ?? ""));
    this.bench = new Workbench(this.#kept.work);
    this.bench.changes.subscribe(() => this.#saveSoon());
    for (const leaving of ["beforeunload", "pagehide", "visibilitychange"])
      addEventListener(leaving, () => this.save());
    addEventListener("beforeunload", (event) => this.isRefused && event.preventDefault());
  }

  get draftId(): string | null {
    return this.#kept.id;
  }

  #unchanged(work: Work): Draft {
    return { id: null, page: this.#page, fromLink: false, saved: 0, work };
  }

  /** What this tab showed before a reload, or the later state of that draft. */
  #remembered(): Draft | undefined {
    try {
      const draft = readDraft(history.state);
      const stored = draft.id === null ? undefined : loadDraft(draft.id);
      if (draft.page !== this.#page) return undefined;
      return stored && "work" in stored && stored.saved >= draft.saved ? stored : draft;
    } catch {
      return undefined;
    }
  }

  /** Follows the address: to a link that is new to this tab, or back or forward to what the tab showed there. */
  async followAddress(): Promise<void> {
    const { hash } = location;
    const remembered = this.#remembered();
    if (remembered) {
      if (remembered.work.text !== this.#kept.work.text || remembered.saved !== this.#kept.saved)
        this.#show(remembered);
    } else if (isLink(hash)) {
      this.#isUnpacking = true;
      const work = await unpackLink(hash).finally(() => (this.#isUnpacking = false));
      if (hash === location.hash) this.openDraft({ ...this.#unchanged(work), fromLink: true }, hash);
    } else this.#remember("");
  }

  open(work: Work): void {
    this.openDraft(this.#unchanged(work));
  }

  openDraft(draft: Draft, fragment = ""): void {
    this.#show({ ...draft, page: this.#page });
    this.#remember(fragment);
  }

  #show(draft: Draft): void {
    this.#store();
    const { id, work } = this.#kept;
    const question = `This browser has not kept your changes to ${work.name}. Open another program, and lose them?`;
    if (id !== null && this.isRefused && !confirm(question)) return;
    [this.#kept, this.isRefused] = [draft, false];
    this.bench.open(draft.work);
  }

  async openFile(file: File): Promise<void> {
    if (file.size > MAX_SOURCE_BYTES) throw new Refusal(`${tooLong(file.name)}.`);
    const bytes = await file.arrayBuffer().catch(() => {
      throw new Refusal(`${file.name} cannot be read. Is it a folder?`);
    });
    this.open(newWork(file.name, decode(file.name, new Uint8Array(bytes))));
  }

  discard(id: string): void {
    deleteDraft(id);
    if (id === this.#kept.id) this.#kept = this.#unchanged(this.bench.work);
    this.bench.changes.send();
  }

  /** It names the dialect, so that it reads the same whatever a later release would guess. */
  async link(): Promise<string> {
    this.bench.catchUp();
    const { work, reading } = this.bench;
    return location.href.replace(/#.*/s, "") + (await packLink({ ...work, dialect: reading.dialect.id }));
  }

  #saveSoon(): void {
    const isCalm = Date.now() - (this.#writes[BURST - 1] ?? 0) > PERIOD_MS;
    if (isCalm && this.#kept.work.text.length < SHORT_TEXT) this.save();
    else this.#timer ??= setTimeout(() => this.save(), WAIT_MS);
  }

  save(): void {
    clearTimeout(this.#timer);
    this.#timer = undefined;
    const before = this.#kept;
    const { isRefused } = this;
    this.#store();
    if (this.#kept === before) return;
    // A link that has been worked on no longer says what the tab shows.
    if (!this.#isUnpacking) this.#remember("");
    if (this.#kept.id !== before.id || this.isRefused !== isRefused) this.bench.changes.send();
  }

  #store(): void {
    const { work } = this.bench;
    const kept = this.#kept;
    const isChanged = work.text !== kept.work.text;
    if (!isChanged && settingsOf(work) === settingsOf(kept.work)) return;
    const stored = kept.id === null ? undefined : loadDraft(kept.id);
    // Another tab has written to this draft since, so from here on they are two.
    const hasParted =
      stored !== undefined && !this.isRefused && !("work" in stored && stored.work.text === kept.work.text);
    const id = kept.id === null || hasParted ? (isChanged ? newDraftId() : null) : kept.id;
    this.#kept = { ...kept, id, saved: Date.now(), work };
    if (id !== null) this.isRefused = !storeDraft(this.#kept);
  }

  #remember(fragment: string): void {
    this.#writes = [Date.now(), ...this.#writes.slice(0, BURST)];
    try {
      history.replaceState(writeDraft(this.#kept), "", location.href.replace(/#.*/s, "") + fragment);
    } catch {
      // A sandboxed frame has no history to write to.
    }
  }
}

/** All but the text, which may be long. */
function settingsOf(work: Work): string {
  return JSON.stringify({ ...work, text: undefined });
}
