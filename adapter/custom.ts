// The requests that impdb adds to the protocol, for the editor's Memory view and its "Why this value?".

import type { MemoryView, Windows } from "../src/entry/debugging.ts";
import type { CausesView } from "../src/entry/explaining.ts";
import type { InputOptions } from "../src/entry/language.ts";

export interface ViewArguments {
  readonly windows?: Windows;
}

export interface ViewBody extends MemoryView {
  /** The answer to the latest `impdb/causes`, until it is dismissed or an edit makes it false. */
  readonly causes?: CausesView | undefined;
}

/** Asks about an expression, or opens or folds a row of the answer. With none of these, it dismisses the answer. */
export interface CausesArguments {
  readonly expression?: string;
  readonly open?: number;
  readonly fold?: number;
}

export interface WhyArguments {
  readonly expression: string;
  /** The collection, if `expression` is only a member's name in it, such as `[2]`. */
  readonly variablesReference?: number | undefined;
}

/** Tells VS Code's menus of a member that no expression names, but that a question can. */
export const MEMBER_CONTEXT = "member";

/** Tells that the program now runs on a failing input, so that the editor can keep it for the next launch. */
export const INPUTS_EVENT = "impdb/inputs";

export type InputsBody = InputOptions;

/** Tells that a search has found nothing in a program with an invariant, so that the editor can offer to check the proof. */
export const PROOF_EVENT = "impdb/offerProof";
