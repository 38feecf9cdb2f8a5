// The procedures that earlier inputs have defined, and how they join a later input.

import type { Diagnostic } from "../source/diagnostic.ts";
import { createSource, type Source } from "../source/source.ts";
import type { Dialect } from "../syntax/dialect.ts";
import { parseProgram, resolveProgram, type TypedExpression } from "../syntax/parse.ts";
import type { Program } from "../syntax/program.ts";
import { ALL_TYPES, type Block, type Command, type Procedure } from "../syntax/tree.ts";
import { ownNodes, targetOf, ungrouped } from "../syntax/walk.ts";

/** A text is kept whole, since how it is read depends on all of it. */
interface Defining {
  readonly source: Source;
  readonly dialect: Dialect;
  readonly typed: boolean;
}

/** `traced` points an error in the joined text at the input or the file that it comes from. */
type Joined =
  { readonly program: Program; readonly traced?: (error: Diagnostic) => Diagnostic } | { readonly error: Diagnostic };

/** The block variable that takes the value of an expression with calls. No text can name it. */
export const ANSWER = "the answer";

/** It never changes, so that `:undo` can go back to an earlier one. */
export class Definitions {
  readonly #texts: ReadonlyMap<string, Defining>;
  /** The variables that an input has declared, which a function shares even where it assigns to them. */
  readonly #declared: ReadonlySet<string>;

  constructor(texts: ReadonlyMap<string, Defining> = new Map(), declared: ReadonlySet<string> = new Set()) {
    [this.#texts, this.#declared] = [texts, declared];
  }

  get names(): ReadonlySet<string> {
    return new Set(this.#texts.keys());
  }

  /** These, and the definitions and declarations of an input or a file. */
  with({ source, dialect, body }: Program, typed: boolean): Definitions {
    const declared = body.map(targetOf).flatMap((target) => (target?.declared ? target.name : []));
    const defining = { source, dialect, typed };
    const texts = definedIn(body).map(({ name }) => [name, defining] as const);
    if (declared.length === 0 && texts.length === 0) return this;
    return new Definitions(new Map([...this.#texts, ...texts]), new Set([...this.#declared, ...declared]));
  }

  /** The names that are defined here, and that `other` lacks or defines by another text. */
  differingFrom(other: Definitions): string[] {
    return [...this.#texts].flatMap(([name, defining]) => (other.#texts.get(name) === defining ? [] : name));
  }

  /** Resolves the names of an input, with the definitions put after it in one text. `variables` are those in the memory. */
  join(input: Program, variables: readonly string[]): Joined {
    if (!input.locals) return { program: input };
    const own = new Set(definedIn(input.body).map(({ name }) => name));
    let [{ text }, body] = [input.source, [...input.body]];
    const parts = [{ source: input.source, start: 0 }];
    for (const defining of new Set(this.#texts.values())) {
      const blanked = createSource(input.source.name, `${text.replace(/[^\n]/g, " ")}\n${defining.source.text}`);
      const parsed = parseProgram(blanked, defining.dialect, { typed: defining.typed, defined: this.names });
      const isKept = ({ name }: Procedure): boolean => !own.has(name) && this.#texts.get(name) === defining;
      if (parsed.ok) body = [...body, ...definedIn(parsed.program.body).filter(isKept)];
      parts.push({ source: defining.source, start: text.length + 1 });
      text += `\n${defining.source.text}`;
    }
    const whole = { ...input, source: createSource(input.source.name, text), body };
    const { program, errors } = resolveProgram(whole, { declared: this.#declared, variables });
    const traced = (error: Diagnostic): Diagnostic => {
      const part = error.source === whole.source && parts.findLast(({ start }) => start <= error.span.start);
      if (!part) return error;
      const span = { start: error.span.start - part.start, end: error.span.end - part.start };
      return { ...error, source: part.source, span, fixes: undefined };
    };
    return errors[0] ? { error: traced(errors[0]) } : { program, traced };
  }

  /** Commands that leave the expression's value in `ANSWER`. A call of what returns no value is just made. */
  evaluating({ source, expression }: TypedExpression, dialect: Dialect, variables: readonly string[]): Joined {
    const [{ span }, call] = [expression, ungrouped(expression)];
    const joined = (command: Command): Joined => this.join({ source, dialect, body: [command], locals: [] }, variables);
    if (call.kind === "invoke") {
      const made = joined({ kind: "perform", span, call });
      const callee = "program" in made && definedIn(made.program.body).find(({ name }) => name === call.name);
      if (!callee || !ownNodes(callee.body).some((node) => node.kind === "return" && node.value)) return made;
    }
    const target = { kind: "variable", span, name: ANSWER, accepts: ALL_TYPES, declared: true } as const;
    const body: Block = [{ kind: "assign", span, target, value: expression, mode: "create" }];
    return joined({ kind: "block", span, form: "group", body });
  }
}

function definedIn(body: Block): Procedure[] {
  return body.filter((node) => node.kind === "procedure");
}
