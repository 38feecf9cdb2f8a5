// Warns of procedures that do not mean what they seem to: a name that is another variable than one might think, and a
// function that may give no value.

import { constantOf } from "../optimizer/fold.ts";
import { inserting } from "../source/fixes.ts";
import { lineOf, type Span } from "../source/source.ts";
import type { Program } from "../syntax/program.ts";
import { effectsOf, proceduresOf } from "../syntax/scopes/effects.ts";
import { localsAt } from "../syntax/scopes/visible.ts";
import type { Block, Command, Invocation, Procedure, Variable } from "../syntax/tree.ts";
import {
  type AnyNode,
  blocksOf,
  descendants,
  isSameVariable,
  ownNodes,
  partsOf,
  testsFirst,
  writtenAt,
} from "../syntax/walk.ts";
import type { Checked, Warning } from "./rule.ts";

export function* scopeWarnings(checked: Checked): Iterable<Warning> {
  const procedures = proceduresOf(checked.program);
  if (procedures.length === 0) return;
  yield* unsetLocals(checked, procedures);
  yield* forgottenVar(checked, procedures);
  yield* missingReturns(checked, procedures);
  yield* dynamicScope(checked, procedures);
}

function* unsetLocals({ nodes }: Checked, procedures: readonly Procedure[]): Iterable<Warning> {
  const settled = new Set(nodes.flatMap(writtenAt).map(({ local }) => local));
  for (const node of nodes) {
    if (node.kind !== "variable" || !node.local || settled.has(node.local)) continue;
    const { name, origin, owner } = node.local;
    if (origin !== "res" && origin !== "undeclared") continue;
    settled.add(node.local);
    yield {
      kind: "unset-variable",
      span: node.span,
      message: `${procedures[owner as number]?.name} has its own ${name}, and nothing sets that, so it reads 0`,
      hint: "to get a value from the caller, take it as a value parameter",
    };
  }
}

/** A value that a function gives to its copy of an argument, and that nothing after it reads, was meant for the caller. */
function* forgottenVar({ program }: Checked, procedures: readonly Procedure[]): Iterable<Warning> {
  for (const { name, parameters, body } of procedures.filter(({ isFunction }) => isFunction)) {
    const nodes = descendants(body);
    const reads = nodes.flatMap((node) => partsOf(node).reads).filter((node) => node.kind === "variable");
    for (const { variable } of parameters.filter(({ passing }) => passing === "value")) {
      const last = nodes.findLast((node) => node.kind === "assign" && isSameVariable(node.target, variable));
      if (!last) continue;
      // A loop comes back to its own start, and an inner definition may be called from anywhere.
      const again = nodes.filter(
        ({ kind, span }) => kind === "procedure" || (kind === "loop" && holds(span, last.span)),
      );
      const isLater = ({ span }: Variable): boolean =>
        span.start >= last.span.end || again.some((each) => holds(each.span, span));
      if (reads.some((read) => isSameVariable(read, variable) && isLater(read))) continue;
      yield {
        kind: "unused-value",
        span: last.span,
        message: `nothing reads this value: ${variable.name} is only a copy of what ${name} is called with`,
        hint: `to change the caller's variable, write \`var ${variable.name}\` in the header`,
        fixes: [inserting(program.source, variable.span.start, "var ")],
      };
    }
  }
}

function holds(outer: Span, inner: Span): boolean {
  return outer.start <= inner.start && inner.end <= outer.end;
}

function* missingReturns({ program, nodes }: Checked, procedures: readonly Procedure[]): Iterable<Warning> {
  const commands = new Set(nodes.flatMap((node) => (node.kind === "perform" ? node.call : [])));
  const told = new Set<number>();
  for (const call of nodes) {
    if (call.kind !== "invoke" || commands.has(call) || told.has(call.procedure)) continue;
    told.add(call.procedure);
    const { name, body } = procedures[call.procedure] as Procedure;
    const bare = ownNodes(body).find(
      (node) => node.kind === "return" && !node.value && (!node.implicit || goesOn(body.slice(0, -1))),
    );
    if (!bare) continue;
    yield {
      kind: "no-result",
      span: bare.span,
      message: `if ${name} gets here, it ends without a value, but line ${lineOf(program.source, call.span)} needs one`,
      hint: "every way through the function needs a `return` with a value",
    };
  }
}

/** Whether a run may get past these commands, whatever their tests give. */
function goesOn(commands: Block): boolean {
  return commands.every((node: Command) => {
    if (node.kind === "if") return goesOn(node.consequent) || goesOn(node.alternative);
    if (node.kind === "block") return goesOn(node.body);
    if (node.kind !== "loop") return node.kind !== "return";
    return constantOf(node.test.condition) !== (node.keyword !== "repeat") && (testsFirst(node) || goesOn(node.body));
  });
}

/** The courses that write `proc` teach dynamic scope too, where a name means what it means at the call. */
function* dynamicScope({ program, nodes }: Checked, procedures: readonly Procedure[]): Iterable<Warning> {
  const line = ({ span }: Pick<AnyNode, "span">): number => lineOf(program.source, span);
  const groups = [program.body, ...nodes.flatMap(blocksOf)].filter((group) => group.some(isDefinition));
  const hasNamesakes = new Set(procedures.map(({ name }) => name)).size < procedures.length;
  for (const call of nodes) {
    if (call.kind !== "invoke" || procedures[call.procedure]?.owns !== "none") continue;
    const rebinding =
      otherVariable(program, call) ?? (hasNamesakes ? otherProcedure(procedures, groups, call) : undefined);
    if (!rebinding) continue;
    const { here, meant } = rebinding;
    const used = meant ? `the ${here.name} of line ${line(meant)}` : `the program's ${here.name}`;
    yield {
      kind: "scope",
      span: call.span,
      message: `this call uses ${used}, though here ${here.name} means the one of line ${line(here)}`,
      hint: "scope is static: a name in a procedure means what it means at the definition; dynamic scope may give another result",
    };
  }
}

type Declared = Pick<Procedure, "name" | "span">;

/** What a name means at a call, and what it means in the callee. The program's own variable is declared nowhere. */
interface Rebinding {
  readonly here: Declared;
  readonly meant: Declared | undefined;
}

function otherVariable(program: Program, call: Invocation): Rebinding | undefined {
  const visible = localsAt(program, call.span.start);
  for (const { name, local } of effectsOf(program)[call.procedure]?.reaches.values() ?? []) {
    const here = visible.get(name);
    if (here && here !== local) return { here, meant: local };
  }
  return undefined;
}

/** `groups` are those that define something, the outermost first. */
function otherProcedure(
  procedures: readonly Procedure[],
  groups: readonly Block[],
  { span, procedure }: Invocation,
): Rebinding | undefined {
  const around = groups.filter(
    (group) => (group[0] as Command).span.start <= span.start && span.start < (group.at(-1) as Command).span.end,
  );
  const visible = new Map(around.flatMap((group) => group.filter(isDefinition)).map((each) => [each.name, each]));
  const reached = new Set([procedures[procedure] as Procedure]);
  for (const caller of reached) {
    for (const node of ownNodes(caller.body)) {
      if (node.kind !== "invoke") continue;
      const [here, meant] = [visible.get(node.name), procedures[node.procedure] as Procedure];
      const isInner = caller.span.start < meant.span.start && meant.span.end <= caller.span.end;
      if (here && here.id !== meant.id && !isInner) return { here, meant };
      reached.add(meant);
    }
  }
  return undefined;
}

function isDefinition(node: Command): node is Procedure {
  return node.kind === "procedure";
}
