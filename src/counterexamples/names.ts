// Tells a program which of its spec's inputs or outputs it lacks, and which of its own names may be meant.

import { inputsNamedBy, logicalNames, variablesOfCases } from "../inputs/contract.ts";
import { namesOf, variablesOfSteps } from "../inputs/uses.ts";
import { failureAt } from "../runtime/failure.ts";
import { bind, lookUp } from "../runtime/memory.ts";
import { programInputs } from "../runtime/programInputs.ts";
import { sameResult } from "../runtime/reference.ts";
import type { Task } from "../runtime/task.ts";
import type { Diagnostic } from "../source/diagnostic.ts";
import { lineOf } from "../source/source.ts";
import { didYouMean } from "../source/suggest.ts";
import { counted } from "../source/text.ts";
import type { Program } from "../syntax/program.ts";
import type { Variable } from "../syntax/tree.ts";
import { variablesIn } from "../syntax/walk.ts";
import { someNames } from "../warnings/absence.ts";
import { attemptOf, suits } from "./domain.ts";
import type { Reference } from "./reference.ts";
import { runReading } from "./run.ts";
import { type Plan, search } from "./search.ts";

/** How many inputs a variable must hold the right answer on. */
const RUNS = 200;

/** Why the program does not fit its spec, if it does not. */
export function* mismatchWithSpec(
  program: Program,
  plan: Plan,
  reference: Reference | undefined,
  maxSteps: number,
): Task<Diagnostic | undefined> {
  const { spec } = program;
  if (!spec?.contract) return undefined;
  const namesIn = ({ body }: Program): Set<string> => namesOf(variablesOfSteps(body));
  const [own, theirs, logical] = [namesIn(program), reference && namesIn(spec), logicalNames(program)];
  const lacking = (uses: readonly Variable[]): Variable[] =>
    uses.filter(({ name }) => !own.has(name) && !logical.has(name) && (theirs?.has(name) ?? true));
  const { outputs, ensures, cases } = spec.contract;
  const named = inputsNamedBy(spec);
  const mentioned = [...spec.contract.inputs, ...variablesOfCases(cases, "given"), ...variablesIn(ensures)];
  const inputs = mentioned.filter(({ name }) => named.has(name));
  const error = (kind: Diagnostic["kind"], { span }: Variable, message: string, hint?: string): Diagnostic => ({
    severity: "error",
    kind,
    source: spec.source,
    span,
    message,
    hint,
  });
  const lack = (uses: readonly Variable[], role: string): string => {
    const names = [...new Set(uses.map(({ name }) => name))];
    return `the program has no variable named ${someNames(names, "or")}, which the spec has as ${names.length > 1 ? `${role}s` : `an ${role}`}`;
  };
  const used = namesOf([...inputs, ...outputs]);
  const spare = [...own].filter((name) => !used.has(name));
  const others = spare.length > 0 ? `it has ${someNames(spare, "and")}` : undefined;

  const hintFor = ({ name }: Variable): string | undefined => {
    const local = program.locals?.find((each) => each.name === name);
    if (!local) return didYouMean(name, spare) ?? others;
    return `the ${name} of line ${lineOf(program.source, local.span)} is a local variable; a test sees only the program's own`;
  };

  const [input] = lacking(inputs);
  if (input) return error("missing-name", input, lack(lacking(inputs), "input"), hintFor(input));
  for (const { name, written } of programInputs(program)) {
    const [use, wanted] = [inputs.find((each) => each.name === name), plan.space.find((each) => each.name === name)];
    if (!use || !wanted || written === undefined || suits(wanted.type, written)) continue;
    return error("type-mismatch", use, `the input ${name} has another type in the program than in the spec`);
  }
  const results = lacking([...outputs, ...variablesIn(ensures), ...variablesOfCases(cases, "expected")]);
  const [output] = results;
  if (!output) return undefined;
  const suspects = reference || namesOf(variablesIn(ensures)).has(output.name) ? [...own] : [];
  const { names, tried } = yield* alwaysRight(program, output.name, suspects, plan, reference, maxSteps);
  const hint =
    names.length > 0 &&
    `${someNames(names, "and")} held the right answer on each of ${counted(tried, "input")}; name it ${output.name}`;
  return error("missing-name", output, lack(results, "output"), hint || hintFor(output));
}

/** The variables that, on every input, end with what the missing output should hold. */
function* alwaysRight(
  program: Program,
  output: string,
  suspects: readonly string[],
  plan: Plan,
  reference: Reference | undefined,
  maxSteps: number,
): Task<{ readonly names: readonly string[]; readonly tried: number }> {
  const expectedOn = reference?.on(plan.space);
  const names = new Set(suspects);
  const { tried, end } = yield* search(
    { ...plan, runs: Math.min(plan.runs, RUNS), progress: undefined },
    function* (candidate, key) {
      const attempt = attemptOf(plan.space, candidate, key);
      const expected = expectedOn && (yield* expectedOn(attempt));
      const { kind, code, state, work } =
        expected && expected.kind !== "ended"
          ? expected
          : yield* runReading(program, (expected ?? attempt).inputs, maxSteps);
      if (kind === "paused") return { kind, work };
      if (kind === "skipped" || (expected && expected.kind !== "ended")) return { kind: "skipped", work };
      for (const name of names) {
        const value = state.pc === code.instructions.length ? lookUp(state.memory, name) : undefined;
        if (value !== undefined) bind(state.memory, code.slots.of(output), value);
        const isRight = expected
          ? sameResult(value, lookUp(expected.state.memory, output))
          : !(yield* failureAt(code, state));
        if (value === undefined || !isRight) names.delete(name);
      }
      return { kind: names.size > 0 ? "passed" : "paused", work };
    },
  );
  return { names: tried > 0 && end !== "paused" ? [...names] : [], tried };
}
