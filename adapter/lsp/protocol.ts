// What the language server and the VS Code extension agree on, beyond the Language Server Protocol.

import type { Dialect } from "../../src/entry/language.ts";

/** The section of the editor's settings that the server asks for, for each text. */
export const SECTION = "impdb";

/** The command that reads a text in another dialect. Its arguments are the text's URI and the dialect's id. */
export const READ_AS = "impdb.readAs";

export function readAsTitle({ name }: Dialect): string {
  return `Read as ${name}`;
}

export interface InitializationOptions {
  /** The extension has its inputs in the status bar, and a grammar that colours keywords more finely than the server. */
  readonly isExtension?: boolean;
}
