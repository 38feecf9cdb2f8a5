// The drafts that the browser keeps, each under a key of its own, so that starting one never costs another.

import * as v from "valibot";
import { complaintOf, Refusal } from "../../src/entry/language.ts";
import type { Home } from "./home.ts";
import { readWork, tooNew, VERSION, type Work } from "./work.ts";

const PREFIX = "impdb.draft.";

export interface Draft extends Home {
  /** `null` for a program that its user has not changed. Only its tab remembers that. */
  readonly id: string | null;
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
  return JSON.stringify({ version: VERSION, ...draft });
}

/** A fault in what is noted about a work is no reason to refuse the work. */
const DRAFT = v.object({
  version: v.fallback(v.number(), 1),
  id: v.fallback(v.nullable(v.string()), null),
  page: v.fallback(v.string(), ""),
  place: v.fallback(v.optional(v.string()), undefined),
  fromLink: v.fallback(v.boolean(), false),
  saved: v.fallback(v.number(), 0),
  writer: v.fallback(v.optional(v.string()), undefined),
  work: v.optional(v.unknown()),
});

/** Throws a `Refusal`. */
export function readDraft(text: string): Draft {
  const parsed = v.safeParse(v.pipe(v.string(), v.parseJson(), DRAFT), text);
  if (!parsed.success) throw new Refusal("This draft is damaged.");
  const { version, work, ...noted } = parsed.output;
  if (version > VERSION) throw tooNew("This draft", version);
  return { ...noted, work: readWork(work, "This draft") };
}

export function newId(): string {
  return Date.now().toString(36) + Math.random().toString(36).slice(2, 8);
}

export class DraftStore {
  /** The storage comes as a function, because even naming the storage throws where the browser refuses it. */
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
