// The client's conventions: where it counts from, and how it spells paths.

import { existsSync, realpathSync } from "node:fs";
import { basename, resolve, win32 } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import type { DebugProtocol } from "@vscode/debugprotocol";
import { positionAt, type Source, type Span } from "../src/entry/language.ts";

type ClientRange = Record<"line" | "column" | "endLine" | "endColumn", number>;

export class Client {
  /** What to add to the client's numbers to get ours, which start at 1. */
  readonly lineShift: number;
  readonly columnShift: number;
  readonly knowsInvalidated: boolean;
  readonly knowsProgress: boolean;
  /** Helix 25.07 makes a session its active one only after the first stop, and so does not go to that stop. */
  readonly missesFirstStop: boolean;
  /** Helix shows an answer in its status line, and drops the line breaks. */
  readonly #lineBreak: string;
  readonly #wantsUris: boolean;

  constructor(args: Partial<DebugProtocol.InitializeRequestArguments> = {}) {
    this.lineShift = args.linesStartAt1 === false ? 1 : 0;
    this.columnShift = args.columnsStartAt1 === false ? 1 : 0;
    this.knowsInvalidated = args.supportsInvalidatedEvent === true;
    this.knowsProgress = args.supportsProgressReporting === true;
    this.missesFirstStop = args.clientID === "hx";
    this.#lineBreak = args.clientID === "hx" ? "; " : "\n";
    this.#wantsUris = args.pathFormat === "uri";
  }

  joined(lines: readonly string[]): string {
    return lines.join(this.#lineBreak);
  }

  rangeOf(source: Source, span: Span): ClientRange {
    const [start, end] = [positionAt(source, span.start), positionAt(source, span.end)];
    return {
      line: start.line - this.lineShift,
      column: start.column - this.columnShift,
      endLine: end.line - this.lineShift,
      endColumn: end.column - this.columnShift,
    };
  }

  /** The file at `path`, under the first of the client's own spellings that it could open. */
  sourceFor(path: string, spellings: readonly string[]): DebugProtocol.Source {
    const own = spellings.find((spelling) => win32.isAbsolute(spelling) || isUri(spelling));
    return {
      name: basename(own ? toPath(own, ".") : path),
      path: own ?? (this.#wantsUris ? pathToFileURL(path).href : path),
    };
  }
}

function isUri(spelling: string): boolean {
  return /^file:/i.test(spelling);
}

/** An absolute path, from a `file:` URI or a path with either kind of slash and either case of drive letter. */
export function toPath(spelling: string, cwd: string): string {
  const given = (isUri(spelling) ? fileURLToPath(spelling) : spelling).replace(/^[a-z]:(?=[\\/])/, (drive) =>
    drive.toUpperCase(),
  );
  const path = resolve(cwd, given);
  return given.includes("\\") && !existsSync(path) ? resolve(cwd, given.replaceAll("\\", "/")) : path;
}

/** The same for every spelling of one file. */
export function identityOf(spelling: string, cwd: string): string {
  try {
    return realpathSync.native(toPath(spelling, cwd));
  } catch {
    return spelling;
  }
}
