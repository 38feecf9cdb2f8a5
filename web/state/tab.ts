// Ties the open program to the browser's tab: to its address, its history, and the drafts that all tabs share.

import type { Session } from "../../src/entry/session.ts";
import type { Contents } from "../contents.ts";
import { Autosave } from "../stored/autosave.ts";
import { type Draft, DraftStore } from "../stored/drafts.ts";
import { isLink, packLink, unpackLink } from "../stored/link.ts";
import { newWork, type Work } from "../stored/work.ts";
import { OpenProgram } from "./program.ts";

/**
 * A reload does not wait for what is written to the history as the page leaves, so a change is saved at once. But browsers
 * allow only about a hundred writes in this period, so after a burst of changes, and for a long text, saving waits.
 */
const PERIOD_MS = 30_000;
const BURST = 40;
const SHORT_TEXT = 100_000;
const WAIT_MS = 600;

export class Tab {
  readonly program: OpenProgram;
  readonly autosave: Autosave;
  /** Whether the page has nothing of the user's, or of its author's, to open on. */
  readonly isFresh: boolean;
  readonly #isRestored: boolean;
  #isUnpacking = false;
  /** When the history was last written to, the latest first. */
  #writes: number[] = [];
  /** What was last written to the history. */
  #remembered: Pick<Autosave, "draft" | "status">;
  #timer: ReturnType<typeof setTimeout> | undefined;

  constructor(
    private readonly session: Session,
    { program, examples: [example] }: Contents,
  ) {
    const first = program ?? newWork(example?.name ?? "program", example?.text ?? "");
    const autosave = new Autosave(new DraftStore(() => localStorage), { address: address(""), program }, first);
    this.#isRestored = autosave.restore(history.state);
    const latest = this.#isRestored ? undefined : autosave.latest();
    if (latest) autosave.open(latest);
    this.autosave = autosave;
    this.#remembered = { draft: autosave.draft, status: autosave.status };
    this.isFresh = !this.#isRestored && !latest && !program && !isLink(location.hash);
    this.program = new OpenProgram(session, autosave.draft.work, (before, after) => {
      autosave.save(before);
      autosave.replace(after);
    });
    this.session.changes.subscribe(() => this.#saveSoon());
    for (const type of ["storage", "pageshow", "visibilitychange", "pagehide", "beforeunload"]) {
      addEventListener(type, () => this.refresh());
    }
    addEventListener("beforeunload", (event) => {
      if (autosave.isAtRisk || autosave.unstored.length > 0) event.preventDefault();
    });
  }

  /** Opens the address's link, unless a reload has brought back what the tab made of it. */
  async start(): Promise<void> {
    if (!this.#isRestored) await this.#followLink();
  }

  /** Goes back or forward to what the tab showed at this address, or else to the link that the address holds. */
  async followAddress(): Promise<void> {
    this.autosave.save(this.program.work);
    if (this.autosave.restore(history.state)) this.#show(location.hash);
    else await this.#followLink();
  }

  async #followLink(): Promise<void> {
    const { hash } = location;
    if (!isLink(hash)) return this.#remember();
    this.#isUnpacking = true;
    const work = await unpackLink(hash).finally(() => (this.#isUnpacking = false));
    if (hash === location.hash) this.open(work, hash);
  }

  open(work: Work, link = ""): void {
    this.autosave.save(this.program.work);
    this.autosave.begin(work, link !== "");
    this.#show(link);
  }

  openDraft(draft: Draft): void {
    this.autosave.save(this.program.work);
    // The list may be older than the draft.
    this.autosave.open(this.autosave.store.load(draft.id)?.draft ?? draft);
    this.#show();
  }

  #show(fragment = ""): void {
    this.#remember(fragment);
    this.program.open(this.autosave.draft.work);
  }

  /** The link to this step. It names the dialect, so that it reads the same whatever a later release would guess. */
  async link(): Promise<string> {
    this.program.catchUp();
    const { file: _file, typed: _typed, ...work } = this.program.work;
    return address(await packLink({ ...work, dialect: this.program.reading.dialect.id }));
  }

  /** Saves now, and shows what has become of the drafts. */
  refresh(): void {
    this.autosave.check();
    this.#save();
    this.session.changes.send();
  }

  #saveSoon(): void {
    const { work } = this.program;
    const isCalm = Date.now() - (this.#writes[BURST - 1] ?? 0) > PERIOD_MS;
    const isShort = work.text.length < SHORT_TEXT;
    if (isShort && isCalm) this.#save();
    else this.#timer ??= setTimeout(() => this.#save(), WAIT_MS);
    // Only the history limits its writes, so the stored draft keeps up with typing.
    if (isShort && work.text !== this.autosave.draft.work.text) this.autosave.save(work);
  }

  #save(): void {
    const { autosave } = this;
    const before = { text: autosave.draft.work.text, status: autosave.status };
    clearTimeout(this.#timer);
    this.#timer = undefined;
    autosave.save(this.program.work);
    const isNews = autosave.draft !== this.#remembered.draft || autosave.status !== this.#remembered.status;
    // A link that has been worked on no longer says what the tab shows.
    if (isNews && !this.#isUnpacking) this.#remember();
    if (autosave.status !== before.status || autosave.draft.work.text !== before.text) this.session.changes.send();
  }

  #remember(fragment = ""): void {
    const { draft, status, memento } = this.autosave;
    this.#remembered = { draft, status };
    this.#writes = [Date.now(), ...this.#writes.slice(0, BURST)];
    try {
      history.replaceState(memento, "", address(fragment));
    } catch {
      // A sandboxed frame may have no history to write to.
    }
  }
}

function address(fragment: string): string {
  return location.href.replace(/#.*/s, "") + fragment;
}
