// Opens the user's files, and hands files back in the form that they came in.

import {
  createSource,
  type Dialect,
  encode,
  MAX_SOURCE_BYTES,
  PLAIN_FORM,
  positionAt,
  Refusal,
  tooLong,
} from "../../src/entry/language.ts";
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

const LOSSES = {
  "mixed-line-ends": "The file mixed several kinds of line end. It is saved with the kind that most of its lines had.",
  "invalid-bytes": "The file had bytes that are not text in its encoding. Each is saved as �.",
} as const;

/** Says why, if the file cannot have the form that it had. */
export function saveProgram({ name, text, file }: Work, dialect: Dialect): string | undefined {
  const savedAs = file ? name : withExtension(name === NEW_NAME ? "program" : name, dialect);
  const form = file?.form ?? PLAIN_FORM;
  const encoded = encode(text, form);
  if (encoded.ok) {
    download(savedAs, encoded.bytes);
    return file?.loss && LOSSES[file.loss];
  }
  download(savedAs, text.replaceAll("\n", form.lineEnd));
  const { line } = positionAt(createSource(name, text), encoded.offset);
  return `The file was in Windows-1252, which cannot hold the \`${encoded.character}\` on line ${line}. It is saved as UTF-8.`;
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
