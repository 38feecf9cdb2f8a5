// Which page a draft belongs to. The pages of one site, or of one disk, share their storage.

import type { Work } from "./work.ts";

/** A draft belongs to a page if either name agrees. */
export interface Home {
  /** Names the page's program and spec, so it lasts when the page is moved. It is empty if there is no program. */
  readonly page: string;
  /** Names the page's address and program, so it lasts when the page is published again with a corrected spec. */
  readonly place?: string | undefined;
}

export function homeOf(program: Work | undefined, address: string): Home {
  if (!program) return { page: "" };
  const { name, text, dialect, given, spec } = program;
  const page = hashOf(JSON.stringify([text, dialect, given]) + (spec?.text ?? ""));
  // Every page that a site writes into a frame has the address `about:srcdoc` or `about:blank`.
  return address.startsWith("about:") ? { page } : { page, place: hashOf(JSON.stringify([address, name, text])) };
}

export function isSameHome(one: Home, other: Home): boolean {
  return one.page === other.page || (one.place !== undefined && one.place === other.place);
}

/** FNV-1a. */
export function hashOf(text: string): string {
  let hash = 0x811c9dc5;
  for (let at = 0; at < text.length; at++) hash = Math.imul(hash ^ text.charCodeAt(at), 0x01000193);
  return (hash >>> 0).toString(16);
}
