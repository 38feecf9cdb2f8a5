// What `impdb check` says of a text, with the inputs and the spec that the editor gives it.

import {
  type Diagnostic,
  diagnose,
  type InputOptions,
  NO_INPUTS,
  type Parsed,
  type Program,
  placeOf,
  Refusal,
  readInputs,
  withSpec,
} from "../../src/entry/language.ts";

/** Throws a `Refusal` for a file that cannot be read, or is no sound spec. */
export type LoadSpec = (path: string) => Program;

export interface Settings extends InputOptions {
  readonly dialect?: string | undefined;
  readonly spec?: string | undefined;
}

/** Each lies in the text itself. What concerns its inputs or its spec stands at its start. */
export function problemsOf(parsed: Parsed, settings: Settings, loadSpec: LoadSpec): readonly Diagnostic[] {
  if (!parsed.ok) return parsed.errors;
  const { source } = parsed.program;
  const atStart = { source, span: { start: 0, end: 0 } };
  const refusals: Diagnostic[] = [];
  const unlessRefused = <T>(work: () => T): T | undefined => {
    try {
      return work();
    } catch (thrown) {
      if (!(thrown instanceof Refusal)) throw thrown;
      refusals.push({ severity: "warning", kind: "no-input", message: thrown.message, ...atStart });
      return undefined;
    }
  };
  const { spec } = settings;
  const program = withSpec(parsed.program, spec === undefined ? undefined : unlessRefused(() => loadSpec(spec)));
  const inputs = unlessRefused(() => readInputs(program, settings)) ?? NO_INPUTS;
  const inText = (warning: Diagnostic): Diagnostic =>
    warning.source === source
      ? warning
      : { ...warning, ...atStart, message: `${placeOf(warning.source, warning.span)}: ${warning.message}`, fixes: [] };
  return [...refusals, ...diagnose({ ok: true, program }, inputs).map(inText)];
}
