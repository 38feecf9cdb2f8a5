// What a session asks of the front end that shows it.

import type { Controls } from "../source/hint.ts";
import type { Answer } from "./answers/answer.ts";

/** A line of text that an action needs. The front end asks for it in its own way, and then calls `answer`. */
export interface TextRequest {
  readonly kind: "causes" | "plot" | "watch" | "display" | "condition" | "step" | "console" | "input" | "given";
  readonly label: string;
  /** Text to start from. */
  readonly initial?: string | undefined;
  /** What an empty answer stands for. */
  readonly fallback?: string | undefined;
  /** An empty answer means something, and does not cancel. */
  readonly allowsEmpty?: boolean;
  readonly answer: (text: string) => Promise<void>;
}

export interface SessionHost {
  /** Resolves once the front end has handled its waiting events. */
  readonly nextTurn: () => Promise<void>;
  readonly prompt: (request: TextRequest) => void;
  /** The value that the user has selected in the memory, as a question names it: `x`, `a[3]` or `s[1]`. */
  readonly picked?: () => string | undefined;
  /** An answer has opened. */
  readonly answered?: (answer: Answer) => void;
  /** The run is at another step, or is another run. */
  readonly moved?: () => void;
  /** What to add to the result of each search for a failing input, such as that the spec is off. */
  readonly searchNote?: () => string | undefined;
  /** The change that helps on a suspect's line is never shown, not even by the console. */
  readonly hidesChanges?: boolean | undefined;
  readonly quit?: () => void;
  /** How hints name the front end's controls. */
  readonly controls?: Controls;
}
