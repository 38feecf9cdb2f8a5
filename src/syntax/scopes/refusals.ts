// Refuses the uses of procedures on which courses disagree, and the usual slips, before the run.

import { type Diagnostic, Failure, type Wording } from "../../source/diagnostic.ts";
import { inserting } from "../../source/fixes.ts";
import { lineOf, type Span } from "../../source/source.ts";
import { counted } from "../../source/text.ts";
import { unsetReads } from "../assignments.ts";
import type { Program } from "../program.ts";
import type { Invocation, Local, NodeOf, Procedure, Variable } from "../tree.ts";
import { spelt } from "../vocabulary.ts";
import { type AnyNode, descendants, type Identity, identityOf, ownNodes, partsOf, ungrouped } from "../walk.ts";
import { builtInNamesakes } from "./contracts.ts";
import { effectsOf, proceduresOf } from "./effects.ts";

type Found = Wording & { readonly span: Span };

/** The program's names must have been resolved without an error. Only a text that is typed has `earlier` variables. */
export function refusals(program: Program, earlier: readonly string[] | undefined): Diagnostic[] {
  const procedures = proceduresOf(program);
  const steps = descendants(program.body, ({ kind }) => kind === "claim");
  const shared = new Set(steps.flatMap((node) => (node.kind === "variable" && !node.local ? node.name : [])));
  for (const name of earlier ?? []) shared.add(name);
  const found = [
    ...[undefined, ...procedures].flatMap((procedure) => inBody(program, procedures, procedure)),
    ...procedures.flatMap((procedure) => meantAsShared(program, procedure, shared)),
    ...misplacedContract(program, procedures, shared),
    ...builtInNamesakes(program, procedures),
  ];
  if (found.length === 0 && !earlier) found.push(...neverStarted(program, procedures, steps));
  return found.map(({ span, ...wording }) => new Failure("syntax", program.source, span, wording).diagnostic);
}

function inBody(program: Program, procedures: readonly Procedure[], owner: Procedure | undefined): Found[] {
  const nodes = ownNodes((owner ?? program).body);
  const commands = new Set<AnyNode>(nodes.flatMap((node) => (node.kind === "perform" ? node.call : [])));
  return nodes.flatMap((node) => {
    if (node.kind === "return") return strayReturn(node, owner) ?? [];
    if (node.kind === "store") return storeIntoCopy(program, procedures, node) ?? [];
    if (node.kind !== "invoke") return [];
    const callee = procedures[node.procedure] as Procedure;
    if (!callee.isFunction && !commands.has(node)) return noValue(node);
    return misfit(node, callee) ?? aliased(program, node) ?? tooEarly(program, node, owner) ?? [];
  });
}

function strayReturn({ span, implicit }: NodeOf<"return">, owner: Procedure | undefined): Found | undefined {
  if (implicit || owner?.isFunction) return undefined;
  const hint = owner
    ? `\`${owner.name}\` is a procedure, which gives its results through its parameters; or define it with \`function\``
    : "a program's result is its final memory, and `print x` prints a value";
  return { span, message: "this `return` is outside a function", hint };
}

function storeIntoCopy(
  { source }: Program,
  procedures: readonly Procedure[],
  store: NodeOf<"store">,
): Found | undefined {
  const { span, name, local } = store.target;
  if (local?.origin !== "value") return undefined;
  const isFunctions = procedures[local.owner as number]?.isFunction;
  return {
    span,
    message: `this stores into the parameter \`${name}\`, and courses disagree on whether the caller's array changes too`,
    hint: `${isFunctions ? "" : "in a `function`, "}write \`var ${name}\` to change the caller's array; or copy it first, and store into the copy`,
    fixes: isFunctions ? [inserting(source, local.span.start, "var ")] : undefined,
  };
}

function noValue({ nameSpan, name }: Invocation): Found {
  return {
    span: nameSpan,
    message: `\`${name}\` is a procedure, so it gives no value`,
    hint: "call it as a command, or define it with `function`",
  };
}

function misfit(call: Invocation, { name, parameters, owns }: Procedure): Found | undefined {
  const { span, operands, semicolonAt } = call;
  if (operands.length !== parameters.length) {
    const names = parameters.map(({ variable }) => variable.name).join(", ");
    return {
      span,
      message: `\`${name}\` takes ${counted(parameters.length, "argument")}, but this call has ${operands.length}`,
      hint: parameters.length > 0 ? `its parameters are ${names}` : undefined,
    };
  }
  const values = parameters.filter(({ passing }) => passing === "value").length;
  if (owns === "all" ? (semicolonAt ?? operands.length) !== values : semicolonAt !== undefined) {
    const message =
      owns === "all"
        ? `\`${name}\` takes ${counted(values, "value")} before the \`;\`, and its results after it`
        : `the arguments of \`${name}\` are separated by \`,\``;
    return { span, message };
  }
  const at = parameters.findIndex(
    ({ passing }, at) => passing !== "value" && ungrouped(operands[at] as Variable).kind !== "variable",
  );
  const [parameter, operand] = [parameters[at], operands[at]];
  if (!parameter || !operand) return undefined;
  const role = parameter.passing === "var" ? "stands for a variable of the caller" : "is copied to a variable";
  return {
    span: operand.span,
    message: `the parameter \`${parameter.variable.name}\` of \`${name}\` ${role}, so this must be a name`,
  };
}

/** With no second name for a variable, passing it by reference and copying it back give the same result. */
function aliased(program: Program, { name, procedure, operands, passing }: Invocation): Found | undefined {
  const passed = new Set<Identity>();
  for (const [at, operand] of operands.entries()) {
    if (passing[at] !== "var") continue;
    const variable = ungrouped(operand) as Variable;
    const { span } = variable;
    const reached = effectsOf(program)[procedure]?.reaches.get(identityOf(variable));
    if (reached) {
      return {
        span,
        message: `\`${variable.name}\` is passed as \`var\`, but a call of \`${name}\` also reaches it by its name, on line ${lineOf(program.source, reached.span)}`,
        hint: "use only the parameter there, or pass a copy",
      };
    }
    if (passed.has(identityOf(variable))) {
      return { span, message: `\`${variable.name}\` is passed as \`var\` twice`, hint: "pass a copy for one of them" };
    }
    passed.add(identityOf(variable));
  }
  return undefined;
}

/** A definition is known in all of its group, but the variables that it sees there exist only once they are declared. */
function tooEarly(program: Program, call: Invocation, owner: Procedure | undefined): Found | undefined {
  const early = [...(effectsOf(program)[call.procedure]?.reaches.values() ?? [])].find(
    ({ local }) => local?.origin === "declared" && local.owner === owner?.id && call.span.start < local.scope.start,
  );
  if (!early?.local) return undefined;
  return {
    span: call.span,
    message: `\`${call.name}\` uses \`${early.name}\`, which is declared only after this call, on line ${lineOf(program.source, early.local.span)}`,
    hint: "declare it first",
  };
}

/** A name that a function assigns is its own. Where that leaves it unset or unused, the program's was surely meant. */
function meantAsShared(program: Program, procedure: Procedure, shared: ReadonlySet<string>): Found[] {
  const isTwin = ({ origin, name }: Local): boolean => origin === "undeclared" && shared.has(name);
  const twins = procedure.owns === "assigned" ? procedure.locals.filter(isTwin) : [];
  if (twins.length === 0) return [];
  const unset = unsetReads(program, procedure.body, (node) => (node.kind === "store" ? "changes" : "sets"));
  const read = descendants([procedure]).flatMap((node) => partsOf(node).reads);
  const assign = spelt(program.dialect, ":=");
  return twins.flatMap((local) => {
    const { name } = local;
    const early = unset.get(local);
    if (!early && read.some((node) => node.kind === "variable" && node.local === local)) return [];
    const doubt = early ? "can read it here before that" : "never reads it";
    return {
      span: (early ?? local).span,
      message: `\`${procedure.name}\` assigns \`${name}\`, which makes it its own, but ${doubt}; and the program has a variable \`${name}\` too`,
      hint: `to share it, declare it at the top of the program, as in \`var ${name} ${assign} 0\`; to keep it apart, declare it so in the function`,
    };
  });
}

/** In some courses a run starts with `main`, or with the only procedure. Here it would do nothing, in silence. */
function neverStarted({ body }: Program, procedures: readonly Procedure[], steps: readonly AnyNode[]): Found[] {
  const isCalled = ({ id }: Procedure): boolean =>
    steps.some((node) => node.kind === "invoke" && node.procedure === id);
  const main = procedures.find((each) => each.name.toLowerCase() === "main" && !isCalled(each));
  const idle =
    main ??
    (body.every(({ kind }) => kind === "procedure" || kind === "claim")
      ? body.findLast((node) => node.kind === "procedure")
      : undefined);
  if (!idle) return [];
  const call = idle.parameters.length > 0 ? `${idle.name}(...)` : `${idle.name}()`;
  return [
    {
      span: idle.nameSpan,
      message: `nothing calls \`${idle.name}\` from outside: a run starts with the commands outside all definitions`,
      hint: `add a call after the definitions, as in \`${call}\``,
    },
  ];
}

/** A contract above a definition is the program's, though other languages give it to the definition. */
function misplacedContract(program: Program, procedures: readonly Procedure[], shared: ReadonlySet<string>): Found[] {
  const { requires = [], ensures = [] } = program.contract ?? {};
  return [...requires, ...ensures].flatMap((claim) => {
    const below = procedures.find(({ span }) => span.start > claim.span.start);
    const own = new Set(["result", ...(below?.parameters.map(({ variable }) => variable.name) ?? [])]);
    const use = descendants([claim]).find(
      (node): node is Variable => node.kind === "variable" && own.has(node.name) && !shared.has(node.name),
    );
    if (!below || !use) return [];
    return {
      span: use.span,
      message: `this claim is the program's, and the program has no \`${use.name}\``,
      hint: `to make it a claim of \`${below.name}\`, put it first in the body`,
    };
  });
}
