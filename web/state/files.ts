// Opens the user's files, and hands files back with their names and line ends.

import { type Dialect, MAX_SOURCE_BYTES, Refusal, tooLong } from "../../src/entry/language.ts";
import { type Work, workInFile } from "../stored/work.ts";
import { NEW_NAME } from "./reading.ts";

export async function openFile(file: File): Promise<Work> {
  if (file.size > MAX_SOURCE_BYTES) throw new Refusal(`${tooLong(file.name)}.`);
  const bytes = await file.arrayBuffer().catch(() => {
    throw new Refusal(`${file.name} cannot be read. Is it a folder?`);
  });
  return workInFile(file.name, new Uint8Array(bytes));
}

/** A name with no extension gets the dialect's, so that the file is read in the same way again. */
export function withExtension(name: string, dialect: Dialect): string {
  return /\.\w+$/.test(name) ? name : name + dialect.extensions[0];
}

/** A browser writes a text as UTF-8. */
export function saveProgram({ name, text, file }: Work, dialect: Dialect): void {
  const savedAs = file ? name : withExtension(name === NEW_NAME ? "program" : name, dialect);
  download(savedAs, text.replaceAll("\n", file?.lineEnd ?? "\n"));
}

export function download(name: string, contents: BlobPart): void {
  // As text/plain it would be given the extension .txt.
  const href = URL.createObjectURL(new Blob([contents], { type: "application/octet-stream" }));
  Object.assign(document.createElement("a"), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

/** A sandbox drops a download without a word, unless the site that embeds the page allows it. */
export function mayBlockDownloads(): boolean {
  return window.origin === "null" && window.top !== window.self;
}
