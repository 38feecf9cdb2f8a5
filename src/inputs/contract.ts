// What a program and its spec say together, and which names that makes inputs. Only the spec chooses the inputs.

import type { Contract, Program } from "../syntax/program.ts";
import { mapVariables } from "../syntax/rewrite.ts";
import type { Case, Claim, Expression, Variable } from "../syntax/tree.ts";
import { conjunctsOf, ungrouped, variablesIn } from "../syntax/walk.ts";
import { namesOf, readWhileUnset, variablesInOld, variablesOfSteps } from "./uses.ts";

const NO_CONTRACT: Contract = { inputs: [], outputs: [], requires: [], ensures: [], cases: [] };

/** What one file says, whatever its spec does. */
export function ownContract({ contract }: Program): Contract {
  return contract ?? NO_CONTRACT;
}

export function withSpec(program: Program, spec: Program | undefined): Program {
  return spec ? { ...program, spec: asSpec(spec) } : program;
}

/** A program and its spec, in the order in which their claims are checked. */
export function filesOf(program: Program): readonly Program[] {
  return program.spec ? [program.spec, program] : [program];
}

/** The contract whose precondition and cases say what is tested. */
export function rulingContract(program: Program): Contract {
  return ownContract(program.spec ?? program);
}

const CONTRACTS = new WeakMap<Program, Contract>();

/** The spec's contract and the program's own, as one. Where the spec names inputs or outputs, the program adds none. */
export function contractOf(program: Program): Contract {
  const contract = CONTRACTS.get(program) ?? joinedContract(program);
  CONTRACTS.set(program, contract);
  return contract;
}

function joinedContract(program: Program): Contract {
  const [own, spec] = [ownContract(program), program.spec?.contract];
  if (!spec) return own;
  return {
    inputs: spec.inputs.length > 0 ? spec.inputs : own.inputs,
    outputs: spec.outputs,
    requires: [...spec.requires, ...own.requires],
    ensures: [...spec.ensures, ...own.ensures],
    cases: [...spec.cases, ...own.cases],
  };
}

const SPECS = new WeakMap<Program, Program>();

/**
 * The file as it reads when it is a spec. In its postcondition an input then means the value that was given, so that
 * `n := 0; s := 0` does not meet `s = 2 * n`. That is not so for an input whose two values the file tells apart.
 */
export function asSpec(file: Program): Program {
  const known = SPECS.get(file);
  if (known || !file.contract) return known ?? file;
  const { contract } = file;
  const apart = namesOf([...contract.outputs, ...variablesInOld(contract.ensures), ...aliased(file)]);
  const given = new Set([...inputsNamedBy(file)].filter((name) => !apart.has(name)));
  const ensures = contract.ensures.map((claim) => withFirstValues(claim, given));
  const spec = { ...file, contract: { ...contract, ensures } };
  SPECS.set(file, spec).set(spec, spec);
  return spec;
}

/** The claim with `old` around each use of these names. */
export function withFirstValues(claim: Claim, names: Pick<ReadonlySet<string>, "has">): Claim {
  const first = (use: Variable): Expression =>
    !use.local && names.has(use.name) ? { kind: "old", span: use.span, operand: use } : use;
  return { ...claim, expression: mapVariables(claim.expression, first) };
}

/** Both sides of each `x = x0` in the precondition. Two names that are both on the `@input` lines are merely equal. */
function aliased(file: Program): Variable[] {
  const declared = namesOf(ownContract(file).inputs);
  return equalities(file).flatMap((sides) => {
    const uses = sides.filter((side) => side.kind === "variable");
    return uses.length === 2 && !uses.every(({ name }) => declared.has(name)) ? uses : [];
  });
}

function equalities(file: Program): (readonly [Expression, Expression])[] {
  return ownContract(file)
    .requires.flatMap(({ expression }) => conjunctsOf(expression))
    .flatMap((node) =>
      (node.kind === "compare" || node.kind === "equal") && node.operator === "=="
        ? [[ungrouped(node.left), ungrouped(node.right)] as const]
        : [],
    );
}

export function variablesOfCases(cases: readonly Case[], part: "given" | "expected"): Variable[] {
  return cases.flatMap((each) => each[part].map(({ target }) => target));
}

/** A spec's inputs, as far as its own text tells. With no `@input` line they may include a name such as `n0`. */
export function inputsNamedBy(spec: Program): Set<string> {
  const { inputs, outputs, requires, ensures, cases } = ownContract(spec);
  if (inputs.length > 0) return namesOf(inputs);
  const inCases = namesOf(variablesOfCases(cases, "given"));
  if (spec.body.length > 0) return new Set([...readWhileUnset(spec, [...requires, ...spec.body]), ...inCases]);
  const results = namesOf(outputs);
  const others = results.size > 0 ? variablesIn(ensures).filter(({ name }) => !results.has(name)) : [];
  return new Set([...namesOf([...variablesIn(requires), ...variablesInOld(ensures), ...others]), ...inCases]);
}

const REPLACING = new WeakMap<Program, ReadonlySet<string>>();

/** The inputs whose given values replace the data that the program has written in: those that a contract names. */
export function namedInputs(program: Program): ReadonlySet<string> {
  const known = REPLACING.get(program);
  if (known) return known;
  const { spec } = program;
  const inCases = variablesOfCases(rulingContract(program).cases, "given");
  const names = new Set([
    ...(spec ? inputsNamedBy(spec) : []),
    ...namesOf([...contractOf(program).inputs, ...inCases]),
  ]);
  REPLACING.set(program, names);
  return names;
}

/** The names on the `@input` lines. With none, they also include the names that can be read before they are set. */
export function inputNames(program: Program): string[] {
  const { inputs, outputs, requires, ensures } = rulingContract(program);
  if (inputs.length > 0) return [...namesOf(inputs)];
  const [logical, results] = [logicalNames(program), namesOf(program.spec ? outputs : [])];
  const unset = [...readWhileUnset(program, [...requires, ...program.body, ...ensures])].filter(
    (name) => !results.has(name),
  );
  return [...new Set([...namedInputs(program), ...unset])].filter((name) => !logical.has(name));
}

interface LogicalName {
  readonly definition: Expression;
  readonly file: Program;
}

/** The names that only claims mention, and that the precondition equates with something, as `x0` in `x = x0`. */
export function logicalNames(program: Program): ReadonlyMap<string, LogicalName> {
  const logical = new Map<string, LogicalName>();
  if (contractOf(program).requires.length === 0) return logical;
  const taken = new Set<string>();
  const take = (uses: readonly Variable[]): void => {
    for (const { name } of uses) taken.add(name);
  };
  for (const file of filesOf(program)) {
    const { inputs, outputs, requires, ensures, cases } = ownContract(file);
    // A spec with neither `@input` nor commands leaves it to the program's steps to tell `x` from `x0`.
    const { body } = inputs.length + file.body.length > 0 ? file : program;
    take([...inputs, ...outputs, ...variablesOfCases(cases, "given"), ...variablesOfSteps(body)]);
    for (const [use, definition] of equalities(file).flatMap(([a, b]) => [[b, a] as const, [a, b] as const])) {
      const others = variablesIn([definition]);
      if (use.kind !== "variable" || taken.has(use.name) || namesOf(others).has(use.name)) continue;
      logical.set(use.name, { definition, file });
      take([use, ...others]);
    }
    // A program cannot define a name of its spec.
    take([...variablesIn([...requires, ...ensures]), ...variablesOfCases(cases, "expected")]);
  }
  return logical;
}
