// impdb lsp: the language server, on standard input and output. Its threads run this same file.

import { resolve } from "node:path";
import { isMainThread } from "node:worker_threads";
import { createConnection } from "vscode-languageserver/node.js";
import { answerParent } from "../../adapter/lsp/reader.ts";
import { serveLanguage } from "../../adapter/lsp/server.ts";
import type { Program } from "../../src/entry/language.ts";
import { acceptSpec } from "../../src/entry/testing.ts";
import { parseFile } from "../files.ts";

/** By its whole path, since `-` would read the protocol's own input. */
function loadSpec(path: string): Program {
  return acceptSpec(parseFile(resolve(path))).spec;
}

export function main(): void {
  serveLanguage(createConnection(process.stdin, process.stdout), { loadSpec, script: __filename });
}

if (!isMainThread) answerParent(loadSpec);
