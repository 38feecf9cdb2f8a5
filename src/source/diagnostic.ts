// Errors and warnings as data.

import { type Controls, type Hint, wordHint } from "./hint.ts";
import type { Source, Span } from "./source.ts";

export type ErrorKind =
  | "syntax"
  | "undeclared-variable"
  | "already-declared"
  | "type-mismatch"
  | "index-out-of-bounds"
  | "division-by-zero"
  | "negative-exponent"
  | "negative-factorial"
  | "overflow"
  | "empty-collection"
  | "length-mismatch"
  | "invalid-size"
  | "infinite-loop"
  | "no-input"
  | "no-result"
  | "assertion"
  | "wrong-result"
  | "missing-name"
  | "not-inductive"
  | "limit";

/** A warning of an error that is certain to come takes that error's kind; these are the others. */
export type WarningKind =
  | "grouping"
  | "declaration-in-loop"
  | "literal-wraps"
  | "indentation"
  | "unset-variable"
  | "unused-value"
  | "nesting"
  | "scope"
  | "comment"
  | "semicolon";

/** A change to the text that does what a hint says: `text` in place of `span`. */
export interface Fix {
  readonly span: Span;
  readonly text: string;
  /** What it does, where the new text alone does not say, as in "put it inside the loop". */
  readonly title?: string;
}

export interface Diagnostic {
  readonly severity: "error" | "warning";
  readonly kind: ErrorKind | WarningKind;
  readonly message: string;
  /** Lines that go on from the message, such as the values that come round in a loop. */
  readonly notes?: readonly string[] | undefined;
  readonly source: Source;
  readonly span: Span;
  /** A few words beside the caret, such as the values involved. */
  readonly label?: string | undefined;
  readonly hint?: Hint | undefined;
  /** Each is enough by itself. There are several where the text has several readings. */
  readonly fixes?: readonly Fix[] | undefined;
}

/** What a diagnostic says, apart from its kind and place. */
export type Wording = Pick<Diagnostic, "message" | "notes" | "label" | "hint" | "fixes">;

const ERRORS = Error as { stackTraceLimit?: number };

/** Carries a diagnostic out of a deep parse or evaluation. */
export class Failure extends Error {
  readonly diagnostic: Diagnostic;

  constructor(kind: Diagnostic["kind"], source: Source, span: Span, wording: Wording) {
    // A search meets many thousands of failures, and to record a stack for each would take longer than their runs.
    const { stackTraceLimit } = ERRORS;
    ERRORS.stackTraceLimit = 0;
    super(wording.message);
    ERRORS.stackTraceLimit = stackTraceLimit;
    this.diagnostic = { severity: "error", kind, source, span, ...wording };
  }

  static of(diagnostic: Diagnostic): Failure {
    return new Failure(diagnostic.kind, diagnostic.source, diagnostic.span, diagnostic);
  }
}

/** Turns down what a user asked for, with a message fit to show them. */
export class Refusal extends Error {}

/** For `catch`: the diagnostic of a failure. Anything else is a fault of impdb, and goes on up. */
export function diagnosticOf(thrown: unknown): Diagnostic {
  if (thrown instanceof Failure) return thrown.diagnostic;
  throw thrown;
}

/** What `work` gives, or nothing if it throws a `Failure`. */
export function unlessFailure<T>(work: () => T): T | undefined {
  try {
    return work();
  } catch (thrown) {
    diagnosticOf(thrown);
    return undefined;
  }
}

/** For `catch`: what to tell the user about a failure or a refusal. Anything else goes on up. */
export function complaintOf(thrown: unknown, controls?: Controls): string {
  return thrown instanceof Refusal ? thrown.message : summarize(diagnosticOf(thrown), controls);
}

/** The message and its hint on one line. */
export function summarize({ hint, ...wording }: Wording, controls?: Controls): string {
  const message = withNotes(wording);
  return hint ? `${message}; ${wordHint(hint, controls)}` : message;
}

/** For where no span is drawn that the label could stand under. */
export function labelledMessage({ message, label, notes }: Diagnostic): string {
  return withNotes({ message: label ? `${message} (${label})` : message, notes });
}

function withNotes({ message, notes = [] }: Wording): string {
  return [message, ...notes].join("; ");
}
