// What the extension and its webview say to each other.

import type { CallsArguments, CausesArguments, ViewBody } from "../custom.ts";

/** Nothing, when no program is being debugged. */
export interface ToWebview {
  readonly view: ViewBody | undefined;
}

export type FromWebview =
  | { readonly kind: "ready" }
  | { readonly kind: "goto"; readonly step: number }
  | { readonly kind: "choose"; readonly depth: number }
  | { readonly kind: "calls"; readonly args: CallsArguments }
  | { readonly kind: "causes"; readonly args: CausesArguments }
  | { readonly kind: "scroll"; readonly name: string; readonly from: number };
