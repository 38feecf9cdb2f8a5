// Decides which variable each name means, and which procedure each call goes to. Scope is static for both.

import { type Diagnostic, Failure, type Wording } from "../../source/diagnostic.ts";
import { suggestingNearest } from "../../source/fixes.ts";
import type { Source, Span } from "../../source/source.ts";
import type { Block, Invocation, Local, Passing, Procedure, Variable } from "../tree.ts";
import { type AnyNode, partsOf, ungrouped } from "../walk.ts";
import { contractOf } from "./contracts.ts";

/** The parser leaves these fields open, and nobody else has seen its tree yet. */
type Open<T> = { -readonly [Field in keyof T]: T[Field] };

/** A group, a body or a procedure. */
interface Scope {
  readonly outer: Scope | undefined;
  readonly end: number;
  readonly variables: Map<string, Local>;
  readonly procedures: Map<string, Procedure>;
  readonly owner: Procedure | undefined;
}

/** A name in a procedure that nothing declares. */
interface Undeclared {
  readonly use: Variable;
  readonly assigns: boolean;
}

interface Resolved {
  readonly locals: readonly Local[];
  readonly errors: readonly Diagnostic[];
}

/** Fills in each variable's `local`, each call's `procedure` and `passing`, and each procedure's `id` and `locals`. */
export function resolve(source: Source, body: Block, declared: Iterable<string> = []): Resolved {
  const resolver = new Resolver(source, body, declared);
  resolver.group(body, undefined, source.text.length, undefined);
  for (const procedure of resolver.procedures) Object.assign(procedure, contractOf(procedure));
  return resolver;
}

class Resolver implements Resolved {
  readonly locals: Local[] = [];
  readonly procedures: Procedure[] = [];
  readonly errors: Diagnostic[] = [];
  /** The variables that the outermost group declares. They are the program's own. */
  readonly #declared: ReadonlySet<string>;
  readonly #frames = new Map<Procedure | undefined, Local[]>([[undefined, []]]);
  #undeclared: Undeclared[] = [];

  constructor(
    private readonly source: Source,
    outermost: Block,
    earlier: Iterable<string>,
  ) {
    const targets = outermost.map((command) => partsOf(command).writes);
    this.#declared = new Set([...earlier, ...targets.flatMap((target) => (target?.declared ? target.name : []))]);
  }

  group(commands: Block, outer: Scope | undefined, end: number, owner: Procedure | undefined): void {
    const scope: Scope = { outer, end, variables: new Map(), procedures: new Map(), owner };
    for (const command of commands) if (command.kind === "procedure") this.#define(command, scope);
    for (const command of commands) this.#visit(command, scope);
  }

  #define(procedure: Open<Procedure>, { procedures }: Scope): void {
    const { name, nameSpan } = procedure;
    if (procedures.has(name)) {
      this.#refuse(nameSpan, { message: `\`${name}\` is defined twice`, hint: "give one of them another name" });
    }
    procedure.id = this.procedures.push(procedure) - 1;
    procedures.set(name, procedure);
  }

  #visit(node: AnyNode, scope: Scope): void {
    const inner = (commands: Block): void => this.group(commands, scope, commands.at(-1)?.span.end ?? 0, scope.owner);
    if (node.kind === "procedure") this.#procedure(node, scope);
    else if (node.kind === "block") this.group(node.body, scope, node.span.end, scope.owner);
    else if (node.kind === "if") {
      this.#visit(node.test, scope);
      inner(node.consequent);
      inner(node.alternative);
    } else if (node.kind === "loop") {
      for (const part of [...(node.claims ?? []), node.test]) this.#visit(part, scope);
      inner(node.body);
    } else {
      const { reads, writes } = partsOf(node);
      // A loop and not recursion, since the longest expression allowed would overflow the stack.
      const pending = [...reads];
      for (const each of pending) {
        if (each.kind === "variable") this.#use(each, scope, false);
        else if (each.kind === "invoke") this.#call(each, scope);
        for (const operand of partsOf(each).reads) pending.push(operand);
      }
      if (writes?.declared && scope.outer) this.#declare(writes, scope, node.span.end);
      else if (writes) this.#use(writes, scope, node.kind !== "store");
    }
  }

  /** The name means the new variable from offset `start` on, so that `var x := x + 1` reads the outer one. */
  #declare(target: Open<Variable>, scope: Scope, start: number, passing?: Passing): void {
    target.local = this.#create(target, scope.owner, { start, end: scope.end }, passing ?? "declared");
    scope.variables.set(target.name, target.local);
  }

  #create({ name, span }: Variable, owner: Procedure | undefined, scope: Span, origin: Local["origin"]): Local {
    const frame = this.#frames.get(owner) as Local[];
    const local = { name, span, scope, owner: owner?.id, offset: frame.length, origin };
    frame.push(local);
    this.locals.push(local);
    return local;
  }

  #use(use: Open<Variable>, scope: Scope, assigns: boolean): void {
    const local = innermost(scope, ({ variables }) => variables.get(use.name));
    if (local) use.local = local;
    else if (scope.owner && !this.#declared.has(use.name)) this.#undeclared.push({ use, assigns });
  }

  #call(call: Open<Invocation>, scope: Scope): void {
    const procedure = innermost(scope, ({ procedures }) => procedures.get(call.name));
    if (!procedure) {
      this.#refuse(call.nameSpan, unknown(call, scope));
      return;
    }
    call.procedure = procedure.id;
    call.passing = procedure.parameters.map(({ passing }) => passing);
    for (const [at, operand] of call.operands.map(ungrouped).entries()) {
      if (call.passing[at] === "res" && operand.kind === "variable") this.#use(operand, scope, true);
    }
  }

  #procedure(procedure: Open<Procedure>, outer: Scope): void {
    const { parameters, header, span, body } = procedure;
    const scope: Scope = { outer, end: span.end, variables: new Map(), procedures: new Map(), owner: procedure };
    const [locals, enclosing]: [Local[], Undeclared[]] = [[], this.#undeclared];
    this.#frames.set(procedure, locals);
    this.#undeclared = [];
    for (const { variable, passing } of parameters) {
      if (scope.variables.has(variable.name)) {
        const message = `\`${procedure.name}\` has two parameters called \`${variable.name}\``;
        this.#refuse(variable.span, { message, hint: "give one of them another name" });
      }
      this.#declare(variable, scope, header.end, passing);
    }
    for (const claim of [...procedure.requires, ...procedure.ensures]) this.#visit(claim, scope);
    this.group(body, scope, span.end, procedure);
    // What a procedure inside another leaves open may be the outer one's own.
    for (const { use } of this.#takeOwn(procedure)) enclosing.push({ use, assigns: false });
    this.#undeclared = enclosing;
    procedure.locals = locals;
  }

  /** Makes locals of the undeclared names that the procedure's form gives to it, and returns the others. */
  #takeOwn(procedure: Procedure): Undeclared[] {
    const own = new Map<string, Local>();
    const scope = { start: procedure.header.end, end: procedure.span.end };
    for (const { use, assigns } of this.#undeclared) {
      const isOwn = procedure.owns === "all" || (procedure.owns === "assigned" && assigns);
      if (isOwn && !own.has(use.name)) own.set(use.name, this.#create(use, procedure, scope, "undeclared"));
    }
    return this.#undeclared.filter(({ use }) => {
      const local = own.get(use.name);
      if (local) (use as Open<Variable>).local = local;
      return !local;
    });
  }

  #refuse(span: Span, wording: Wording): void {
    this.errors.push(new Failure("syntax", this.source, span, wording).diagnostic);
  }
}

function innermost<T>(scope: Scope, find: (scope: Scope) => T | undefined): T | undefined {
  for (let at: Scope | undefined = scope; at; at = at.outer) {
    const found = find(at);
    if (found) return found;
  }
  return undefined;
}

function unknown({ name, nameSpan: span }: Invocation, scope: Scope): Wording {
  const known: string[] = [];
  innermost(scope, ({ procedures }) => void known.push(...procedures.keys()));
  return {
    message: `no procedure or function called \`${name}\` is known here`,
    ...(suggestingNearest({ span, name }, known) ?? {
      hint: "a definition is known only in the group in which it stands",
    }),
  };
}
