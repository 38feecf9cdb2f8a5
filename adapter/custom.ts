// The requests that impdb adds to the protocol, for the editor's Memory view and its "Why this value?".

import type { StopView, VariableView, Window } from "../src/debugger/view.ts";

export interface ViewArguments {
  /** Where each collection's window was last time, by name. */
  readonly windows?: readonly (readonly [string, Omit<Window, "size">])[];
}

export interface ViewBody {
  readonly stop: StopView;
  readonly variables: readonly VariableView[];
  /** How many variables are left out. */
  readonly more: number;
}

export interface WhyArguments {
  readonly expression: string;
}

export const WINDOW_SIZE = 48;
export const MAX_VARIABLES = 200;
