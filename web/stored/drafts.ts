// The drafts that the browser keeps, each under a key of its own, so that starting one never costs another.

import { complaintOf, Refusal } from "../../src/entry/language.ts";
import { readWork, tooNew, VERSION, versionFor, type Work } from "./work.ts";

const PREFIX = "impdb.draft.";

export interface Draft {
  /** `null` for a program that its user has not changed. Only its tab remembers that. */
  readonly id: string | null;
  /** Tells pages with different programs apart, since those of one site, or of one disk, share their storage. */
  readonly page: string;
  /** It began as someone's link, so the page does not open on it in place of the user's own. */
  readonly fromLink: boolean;
  /** In milliseconds since 1970. */
  readonly saved: number;
  /** The visit that wrote it, by which a tab tells its own changes from another tab's. */
  readonly writer?: string | undefined;
  readonly work: Work;
}

export type StoredDraft =
  | { readonly id: string; readonly draft: Draft; readonly trouble?: undefined }
  | { readonly id: string; readonly draft?: undefined; readonly trouble: string };

export function writeDraft(draft: Draft): string {
  return JSON.stringify({ version: versionFor(draft.work), ...draft });
}

/** Throws a `Refusal`. */
export function readDraft(text: string): Draft {
  let stored: Record<string, unknown>;
  try {
    stored = { ...JSON.parse(text) };
  } catch {
    throw new Refusal("This draft is damaged.");
  }
  const { version, id, page, fromLink, saved, writer, work } = stored;
  if (Number(version) > VERSION) throw tooNew("This draft", Number(version));
  return {
    id: typeof id === "string" ? id : null,
    page: String(page),
    fromLink: fromLink === true,
    saved: Number(saved) || 0,
    writer: typeof writer === "string" ? writer : undefined,
    work: readWork(work, "This draft"),
  };
}

/** FNV-1a. */
export function hashOf(text: string): string {
  let hash = 0x811c9dc5;
  for (let at = 0; at < text.length; at++) hash = Math.imul(hash ^ text.charCodeAt(at), 0x01000193);
  return (hash >>> 0).toString(16);
}

/** Names the page's own program, or is empty if it has none. */
export function pageKey(program: Work | undefined): string {
  if (!program) return "";
  const { text, dialect, given, spec } = program;
  return hashOf(JSON.stringify([text, dialect, given]) + (spec?.text ?? ""));
}

export function newId(): string {
  return Date.now().toString(36) + Math.random().toString(36).slice(2, 8);
}

export class DraftStore {
  /** It takes a function, because even naming the storage throws where the browser refuses it. */
  constructor(private readonly storage: () => Storage) {}

  #try<T>(use: (storage: Storage) => T): T | undefined {
    try {
      return use(this.storage());
    } catch {
      return undefined;
    }
  }

  load(id: string | null): StoredDraft | undefined {
    const text = id !== null && this.#try((storage) => storage.getItem(PREFIX + id));
    if (!text) return undefined;
    try {
      return { id, draft: { ...readDraft(text), id } };
    } catch (thrown) {
      return { id, trouble: complaintOf(thrown) };
    }
  }

  /** The latest first. */
  list(): StoredDraft[] {
    const keys = this.#try((storage) => Array.from({ length: storage.length }, (_, at) => storage.key(at))) ?? [];
    return keys
      .flatMap((key) => (key?.startsWith(PREFIX) && this.load(key.slice(PREFIX.length))) || [])
      .sort((a, b) => (b.draft?.saved ?? 0) - (a.draft?.saved ?? 0));
  }

  /** False if the browser refuses, or is full. */
  put(draft: Draft): boolean {
    const isStored = this.#try((storage) => {
      storage.setItem(PREFIX + draft.id, writeDraft(draft));
      return true;
    });
    return isStored ?? false;
  }

  remove(id: string): void {
    this.#try((storage) => storage.removeItem(PREFIX + id));
  }
}
