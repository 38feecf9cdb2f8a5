// Warns of inputs that go astray: a given value that is never read, and a loop that seems to wait for one.

import { contractOf } from "../inputs/contract.ts";
import { dataOf } from "../inputs/data.ts";
import { namesOf, variablesReached } from "../inputs/uses.ts";
import { apply, type Constant } from "../optimizer/fold.ts";
import type { Hint } from "../source/hint.ts";
import { nearest } from "../source/suggest.ts";
import { listed, oneLine } from "../source/text.ts";
import type { Expression, Loop, Type, Variable } from "../syntax/tree.ts";
import { isBareDeclaration, operandsOf, ungrouped, variablesIn } from "../syntax/walk.ts";
import type { Knowledge } from "./knowledge.ts";
import type { Checked, Warning } from "./rule.ts";
import type { SettingCommand } from "./setters.ts";

export function* givenWarnings({ program, nodes, given }: Checked): Iterable<Warning> {
  const { body } = program;
  // The shell starts from an empty program, and its values are for what is typed later.
  if (given.size === 0 || body.length === 0) return;
  const uses = variablesReached(program, body);
  const others = new Set(uses.map(({ name }) => name).filter((name) => !given.has(name)));
  const { inputs, requires, ensures } = contractOf(program);
  const claims = [...requires, ...nodes.filter((node) => node.kind === "claim"), ...ensures];
  const claimed = namesOf(variablesIn(claims));
  for (const name of given.keys()) {
    const first = uses.find((use) => use.name === name);
    const shown = oneLine(name, 40);
    if (!first) {
      if (claimed.has(name)) continue;
      const elsewhere = nodes.find((node) => node.kind === "variable" && node.name === name);
      if (elsewhere?.kind === "variable") {
        const reason = elsewhere.local
          ? `this ${shown} is a local variable`
          : "nothing calls the procedure that uses it";
        yield { kind: "unused-value", span: elsewhere.span, message: `${shown} is given a value, but ${reason}` };
        continue;
      }
      const meant = nearest(name, others);
      yield {
        kind: "unused-value",
        span: uses.find((use) => use.name === meant)?.span ?? { start: 0, end: 0 },
        message: `${shown} is given a value, but the program has no such name`,
        hint: meant && `did you mean \`${meant}\`?`,
      };
      continue;
    }
    const wipes = body.find((node) => node.kind === "assign" && node.target === first);
    if (wipes?.kind !== "assign" || wipes.value.kind === "given") continue;
    if (variablesReached(program, [wipes.value]).some((use) => use.name === name)) continue;
    const isData = dataOf(program).get(name)?.setters.includes(wipes) && !inputs.some((input) => input.name === name);
    yield {
      kind: "unused-value",
      span: first.span,
      message: `${isBareDeclaration(wipes) ? `\`int\` sets ${shown} to 0` : `this sets ${shown}`} before anything reads the value that it is given`,
      hint: `to keep that value, ${isData ? `add the line \`@input ${shown}\`` : "remove this command"}`,
      fixes: isData ? [{ span: { start: 0, end: 0 }, text: `@input ${name}\n` }] : undefined,
    };
  }
}

const SAMPLE_VALUES: Partial<Record<Type, string>> = { int: "5", bool: "true" };

export function hintToGive({ name, accepts: [type = "int"] }: Variable): Hint {
  return ["give a value with ", { kind: "set", name: oneLine(name, 40), value: SAMPLE_VALUES[type] ?? "[3,1,2]" }];
}

/**
 * Counting up from an unset name is sound. So this warns only of a loop that the 0 keeps from starting,
 * or that counts down to a number above it. `known` holds at the first test, and `writes` are the loop's own.
 */
export function forgottenInput(
  { test: { condition } }: Loop,
  known: Knowledge,
  writes: () => readonly SettingCommand[],
): Warning | undefined {
  const tested = variablesIn([condition]);
  const unset = tested.filter(
    ({ name, unsetIsZero, accepts }) => unsetIsZero && accepts[0] === "int" && !known.of(name),
  );
  const [first] = unset;
  if (!first || tested.some(({ local }) => local)) return undefined;
  const assignments = writes();
  const assigned = new Set(assignments.map(({ target }) => target.name));
  if (!unset.every(({ name }) => assigned.has(name))) return undefined;
  const own = assignments.filter(({ target }) => target.name === first.name);
  const values = own.flatMap((node) => (node.kind === "assign" ? [ungrouped(node.value)] : []));
  const skipped = firstValue(condition, known) === false;
  // Where another name is tested too, as in `i < n`, its value may rightly be what skips the loop.
  const suspect = skipped
    ? unset.length === tested.length || countsDown(first, values)
    : (goalOf(condition, first, known) ?? 0) > 0 && countsDown(first, values);
  if (!suspect) return undefined;
  const names = [...new Set(unset.map(({ name }) => oneLine(name, 40)))].slice(0, 4);
  const outcome = skipped ? "the loop never runs" : "the loop counts down from there";
  return {
    kind: "unset-variable",
    span: first.span,
    message: `nothing has set ${listed(names, "or")} yet, so ${names.length > 1 ? "they read" : "it reads"} 0, and ${outcome}`,
    hint: hintToGive(first),
  };
}

function firstValue(node: Expression, known: Knowledge): Constant | undefined {
  if (node.kind === "integer" || node.kind === "boolean")
    return typeof node.value === "bigint" ? undefined : node.value;
  if (node.kind === "variable") return known.of(node.name) ? known.of(node.name)?.value : 0;
  const [left, right] = operandsOf(node);
  const first = left && firstValue(left, known);
  if (node.kind === "logic" && first === (node.operator === "or")) return first;
  const value = apply(node, first, right && firstValue(right, known));
  return typeof value === "bigint" ? undefined : value;
}

/** The `k` of a test that goes on until the counter is `k`: `x != k` or `not x = k`. */
function goalOf(condition: Expression, counter: Variable, known: Knowledge, sign = "!="): number | undefined {
  const test = ungrouped(condition);
  if (test.kind === "not") return goalOf(test.operand, counter, known, sign === "!=" ? "==" : "!=");
  if ((test.kind !== "compare" && test.kind !== "equal") || test.operator !== sign) return undefined;
  const other = ungrouped(test.left) === counter ? test.right : ungrouped(test.right) === counter && test.left;
  const goal = other && firstValue(other, known);
  return typeof goal === "number" ? goal : undefined;
}

/** Some value lessens or divides the counter, and none adds to it or replaces it outright. */
function countsDown({ name }: Variable, values: readonly Expression[]): boolean {
  const is = (node: Expression): boolean => node.kind === "variable" && node.name === name;
  const lowers = (node: Expression): boolean =>
    node.kind === "arithmetic" && "-/".includes(node.operator) && is(node.left);
  const raises = (node: Expression): boolean =>
    (node.kind === "arithmetic" && node.operator === "+" && operandsOf(node).some(is)) || !variablesIn([node]).some(is);
  return values.some(lowers) && !values.some(raises);
}
