// Keeps one tab's program among the drafts. A text leaves them only when its owner deletes it.
//
// Tabs share the storage with no lock. So a tab writes only over a draft that is as it last saw it, and when another tab
// has written over what was typed here, it stores that again as a draft of its own.

import * as v from "valibot";
import { type Draft, type DraftStore, newId, readDraft, writeDraft } from "./drafts.ts";
import { type Home, hashOf, homeOf, isSameHome } from "./home.ts";
import type { Work } from "./work.ts";

const STATUSES = [
  /** Nothing has been typed or set up that needs keeping. */
  "unchanged",
  "kept",
  /** The browser refuses to store it, or is full. */
  "refused",
  /** Another tab has deleted its draft. */
  "deleted",
] as const;

export type DraftStatus = (typeof STATUSES)[number];

/** What a tab's history holds beside its draft. */
const TAB = v.object({
  status: v.optional(v.picklist(STATUSES)),
  seen: v.optional(v.string()),
  isOwn: v.optional(v.boolean(), true),
  /** The page that showed the draft, which may be another page's. */
  shownOn: v.optional(v.object({ page: v.string(), place: v.optional(v.string()) })),
});

interface Published {
  /** The page's address, without its fragment. */
  readonly address: string;
  /** The program that the page was made from. */
  readonly program: Work | undefined;
}

/** The shortest program is `x=1`. Less than that is the start of a word, and is not worth a draft of its own. */
const SOME_PROGRAM = /\S\s*\S\s*\S/;

export class Autosave {
  /** As it was last opened or saved. */
  draft: Draft;
  status: DraftStatus = "unchanged";
  /** The texts that this tab has moved on from, and that the browser does not have. They last as long as the tab. */
  unstored: readonly { readonly draft: Draft; readonly status: DraftStatus }[] = [];
  readonly #home: Home;
  readonly #writer = newId();
  /** The fingerprint of the stored draft, when this tab last read or wrote it. */
  #seen = "";
  /** Whether the draft was changed in this tab, and is not only shown here. */
  #isOwn = false;
  /** The drafts whose texts were replaced in this tab, to which an undo returns. */
  readonly #replaced = new Set<string | null>();

  constructor(
    readonly store: DraftStore,
    private readonly published: Published,
    work: Work,
  ) {
    this.#home = homeOf(published.program, published.address);
    this.draft = { id: null, ...this.#home, fromLink: false, saved: 0, work };
  }

  /** Whether the text on the screen would be lost with the tab. */
  get isAtRisk(): boolean {
    return this.status === "refused" || this.status === "deleted";
  }

  /** What a tab keeps in its history, for `restore`. */
  get memento(): string {
    const tab = { status: this.status, seen: this.#seen, isOwn: this.#isOwn, shownOn: this.#home };
    return writeDraft({ ...this.draft, ...tab });
  }

  /** Goes back to what the tab showed. False if the memento is not one of this page's. */
  restore(memento: unknown): boolean {
    let draft: Draft;
    let tab: v.InferOutput<typeof TAB>;
    try {
      [draft, tab] = [readDraft(String(memento)), v.parse(TAB, JSON.parse(String(memento)))];
    } catch {
      return false;
    }
    if (!isSameHome(tab.shownOn ?? draft, this.#home)) return false;
    const stored = this.store.load(draft.id)?.draft;
    // The history is written less often than the drafts, so it may be behind this tab's own changes.
    const isBehind = stored && stored.writer === draft.writer && stored.saved > draft.saved;
    const shown = stored && (isBehind || !tab.isOwn) ? stored : draft;
    this.open(shown);
    this.#isOwn = tab.isOwn || isBehind === true;
    if (shown === draft) [this.status, this.#seen] = [tab.status ?? this.status, tab.seen ?? this.#seen];
    this.check();
    return true;
  }

  /** The draft that a new tab opens on. */
  latest(): Draft | undefined {
    return this.store.list().find(({ draft }) => draft && isSameHome(draft, this.#home) && !draft.fromLink)?.draft;
  }

  /** Shows a program that is no draft until it is changed. */
  begin(work: Work, fromLink = false): void {
    this.open({ id: null, ...this.#home, fromLink, saved: 0, work });
  }

  open(draft: Draft): void {
    this.#leave();
    const waiting = this.unstored.find((each) => each.draft.id === draft.id);
    this.unstored = this.unstored.filter((each) => each !== waiting);
    this.draft = this.#upToDate(draft);
    this.status = waiting?.status ?? (draft.id === null ? "unchanged" : "kept");
    [this.#seen, this.#isOwn] = [fingerprint(draft.work), waiting !== undefined];
  }

  /** An answer to this page's exercise is judged by the spec as it is now published. Another page's draft stays its own. */
  #upToDate(draft: Draft): Draft {
    if (!isSameHome(draft, this.#home)) return draft;
    const { program } = this.published;
    const isAnswer = program && !draft.fromLink && (draft.work.spec || draft.work.name === program.name);
    return { ...draft, ...this.#home, work: isAnswer ? { ...draft.work, spec: program.spec } : draft.work };
  }

  #leave(): void {
    this.check();
    if (this.isAtRisk)
      this.unstored = [{ draft: { ...this.draft, id: newId() }, status: this.status }, ...this.unstored];
    this.status = "unchanged";
  }

  /** Takes a change that leaves little or nothing of the text before. That text stays a draft, and this starts another. */
  replace(work: Work): void {
    const { draft } = this;
    if (SOME_PROGRAM.test(draft.work.text)) this.#leave();
    else this.#dropEmptied();
    this.#replaced.add(this.draft.id);
    const earlier = [...this.#replaced].map((id) => this.store.load(id)?.draft);
    const same = [...this.unstored.map((each) => each.draft), ...earlier].find((each) => each?.work.text === work.text);
    if (same) this.open(same);
    else this.draft = { ...draft, id: null };
    this.save(work);
  }

  save(work: Work): void {
    const before = this.draft.work;
    const isEdited = work.text !== before.text || work.name !== before.name;
    if (!isEdited && settingsOf(work) === settingsOf(before)) return;
    this.check();
    const isChanged = isEdited || typedSettingsOf(work) !== typedSettingsOf(before);
    this.#isOwn ||= isChanged;
    this.draft = { ...this.draft, saved: Math.max(Date.now(), this.draft.saved + 1), work };
    if (work.text.trim() === "") this.#dropEmptied();
    else if (isChanged || this.status === "refused") this.#write();
    else if (this.status === "kept") {
      this.#write();
      // If the storage is full, all that is lost is the step, which is not worth a warning.
      this.status = "kept";
    }
  }

  /** Learns what other tabs have done, and tries again to store what was refused. */
  check(): void {
    if (this.status === "kept" && !this.#isAsSeen()) {
      if (!this.store.load(this.draft.id)) this.status = "deleted";
      else this.status = this.#isOwn ? "refused" : "unchanged";
    }
    if (this.status === "refused") this.#write();
    this.unstored = this.unstored.filter(({ draft, status }) => status === "deleted" || !this.store.put(draft));
  }

  /** Renames a draft that is not open here. False if the browser refuses. */
  rename({ id }: Draft, name: string): boolean {
    const renamed = (draft: Draft): Draft => ({ ...draft, work: { ...draft.work, name } });
    this.unstored = this.unstored.map((each) =>
      each.draft.id === id ? { ...each, draft: renamed(each.draft) } : each,
    );
    const stored = this.store.load(id)?.draft;
    return !stored || this.store.put(renamed(stored));
  }

  /** Deletes a draft, as its owner asks. */
  discard(id: string): void {
    this.store.remove(id);
    this.unstored = this.unstored.filter(({ draft }) => draft.id !== id);
    if (id === this.draft.id && this.status === "kept")
      [this.draft, this.status] = [{ ...this.draft, id: null }, "unchanged"];
    this.check();
  }

  #dropEmptied(): void {
    if (this.draft.id !== null && this.#isAsSeen()) this.store.remove(this.draft.id);
    [this.draft, this.status] = [{ ...this.draft, id: null }, "unchanged"];
  }

  #isAsSeen(): boolean {
    const stored = this.store.load(this.draft.id)?.draft;
    return stored !== undefined && fingerprint(stored.work) === this.#seen;
  }

  #write(): void {
    const draft = { ...this.draft, id: this.#isAsSeen() ? this.draft.id : newId(), writer: this.#writer };
    this.status = this.store.put(draft) ? "kept" : "refused";
    if (this.status === "kept") [this.draft, this.#seen] = [draft, fingerprint(draft.work)];
  }
}

/** All of a work but its text, which may be long. The fields are sorted, since their order depends on where a work came from. */
function settingsOf(work: Partial<Work>): string {
  const inOrder = (_: string, value: unknown): unknown =>
    value?.constructor === Object
      ? Object.fromEntries(Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1)))
      : value;
  return JSON.stringify({ ...work, text: undefined }, inOrder);
}

/** The settings that took the user some effort. The step and the bars take one key, and the spec is the teacher's. */
function typedSettingsOf({ step: _step, bars: _bars, spec: _spec, ...typed }: Work): string {
  return settingsOf(typed);
}

function fingerprint(work: Work): string {
  return hashOf(typedSettingsOf(work) + work.text);
}
