// The requests that impdb adds to the protocol, for the editor's Memory view and its "Why this value?".

import type { MemoryView, SuspectView, Windows } from "../src/entry/debugging.ts";
import type { CausesView } from "../src/entry/explaining.ts";
import type { InputOptions } from "../src/entry/language.ts";
import type { CallTreeRow } from "../src/entry/session.ts";

/** A frame, by its call's depth or else by the editor's id. With neither it is the innermost. */
export interface ChosenFrame {
  readonly depth?: number | undefined;
  readonly frameId?: number | undefined;
}

export interface ViewArguments extends ChosenFrame {
  readonly windows?: Windows;
}

export interface ViewBody extends MemoryView {
  /** The answer to the latest `impdb/causes`, until it is dismissed or an edit makes it false. */
  readonly causes?: CausesView | undefined;
  /** The call tree while it is open, and the row of the chosen call or else -1. */
  readonly calls?: { readonly rows: readonly CallTreeRow[]; readonly current: number } | undefined;
  readonly hasProcedures: boolean;
  /** What the search for the line to change has found, or that it is going on. */
  readonly suspects: readonly string[];
}

/** Asks about an expression, or opens or folds a row of the answer. With none of these, it dismisses the answer. */
export interface CausesArguments extends ChosenFrame {
  readonly expression?: string;
  readonly open?: number;
  readonly fold?: number;
}

/** Shows the call tree, opened down to the frame, or opens or folds the row with a key. With neither, it closes the tree. */
export interface CallsArguments extends ChosenFrame {
  readonly show?: boolean;
  readonly toggle?: string;
}

export interface WhyArguments {
  readonly expression: string;
  /** The scope or the collection that it is listed in. `expression` may then be only its label there, such as `[2]`. */
  readonly variablesReference?: number | undefined;
}

/** The place in the program's text at which the names in a frame's expressions are read. */
export interface PlaceBody {
  readonly offset: number;
}

/** Tells VS Code's menus of a member or a hidden variable, which no expression names, but that a question can. */
export const MEMBER_CONTEXT = "member";

/** Tells that the program now runs on a failing input, so that the editor can keep it for the next launch. */
export const INPUTS_EVENT = "impdb/inputs";

export type InputsBody = InputOptions;

/** Tells which lines to mark as suspects of the failure. The list may be empty. */
export const SUSPECTS_EVENT = "impdb/suspects";

export interface SuspectsBody {
  readonly marks: readonly SuspectView[];
}

/** Tells that a search has found nothing in a program with an invariant, so that the editor can offer to check the proof. */
export const PROOF_EVENT = "impdb/offerProof";
