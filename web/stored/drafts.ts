// The drafts that the browser keeps, each under a key of its own, so that starting one never costs another.

import { complaintOf, Refusal } from "../../src/source/diagnostic.ts";
import { readWork, tooNew, VERSION, type Work } from "./work.ts";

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
  readonly work: Work;
}

export interface Unreadable {
  readonly id: string;
  readonly trouble: string;
}

export function writeDraft(draft: Draft): string {
  return JSON.stringify({ version: VERSION, ...draft });
}

/** Throws a `Refusal`. */
export function readDraft(text: string): Draft {
  let stored: Record<string, unknown>;
  try {
    stored = { ...JSON.parse(text) };
  } catch {
    throw new Refusal("This draft is damaged.");
  }
  const { version, id, page, fromLink, saved, work } = stored;
  if (Number(version) > VERSION) throw tooNew("This draft", Number(version));
  return {
    id: typeof id === "string" ? id : null,
    page: String(page),
    fromLink: fromLink === true,
    saved: Number(saved) || 0,
    work: readWork(work, "This draft"),
  };
}

/** A hash (FNV-1a) of the page's own program, or nothing if it has none. */
export function pageKey(program: Work | undefined): string {
  if (!program) return "";
  const text = JSON.stringify([program.text, program.dialect, program.given]);
  let hash = 0x811c9dc5;
  for (let at = 0; at < text.length; at++) hash = Math.imul(hash ^ text.charCodeAt(at), 0x01000193);
  return (hash >>> 0).toString(16);
}

export function newDraftId(): string {
  return Date.now().toString(36) + Math.random().toString(36).slice(2, 8);
}

/** Even naming the storage throws where the browser refuses it. */
function tryStorage<T>(use: (storage: Storage) => T): T | undefined {
  try {
    return use(localStorage);
  } catch {
    return undefined;
  }
}

export function loadDraft(id: string): Draft | Unreadable | undefined {
  const text = tryStorage((storage) => storage.getItem(PREFIX + id));
  try {
    return text ? { ...readDraft(text), id } : undefined;
  } catch (thrown) {
    return { id, trouble: complaintOf(thrown) };
  }
}

/** The latest first. */
export function listDrafts(): (Draft | Unreadable)[] {
  const keys = tryStorage((storage) => Object.keys(storage)) ?? [];
  const saved = (draft: Draft | Unreadable): number => ("saved" in draft ? draft.saved : 0);
  return keys
    .flatMap((key) => (key.startsWith(PREFIX) && loadDraft(key.slice(PREFIX.length))) || [])
    .sort((a, b) => saved(b) - saved(a));
}

/** False if the browser refuses, or is full. */
export function storeDraft(draft: Draft): boolean {
  const stored = tryStorage((storage) => {
    storage.setItem(PREFIX + draft.id, writeDraft(draft));
    return true;
  });
  return stored ?? false;
}

export function deleteDraft(id: string): void {
  tryStorage((storage) => storage.removeItem(PREFIX + id));
}
