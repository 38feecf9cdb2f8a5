// The kinds of error that a client can choose to stop at.

import type { DebugProtocol } from "@vscode/debugprotocol";
import type { Diagnostic } from "../src/entry/language.ts";

export const EXCEPTION_FILTERS = [
  { filter: "error", label: "Run-time errors", description: "Stop at the command that fails", default: true },
  {
    filter: "assertion",
    label: "Broken claims",
    description: "Stop where an assertion, an invariant or a contract is false, or the result differs from the spec's",
    default: true,
  },
] as const satisfies readonly DebugProtocol.ExceptionBreakpointsFilter[];

export const FILTER_IDS: readonly string[] = EXCEPTION_FILTERS.map(({ filter }) => filter);

export function filterOf({ kind }: Diagnostic): (typeof EXCEPTION_FILTERS)[number]["filter"] {
  return kind === "assertion" || kind === "wrong-result" ? "assertion" : "error";
}
