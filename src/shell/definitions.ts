// The procedures that earlier inputs have defined, and how they join a later input.

import type { Diagnostic } from "../source/diagnostic.ts";
import { createSource } from "../source/source.ts";
import type { Dialect } from "../syntax/dialect.ts";
import { parseProgram, resolveProgram, type TypedExpression } from "../syntax/parse.ts";
import type { Program } from "../syntax/program.ts";
import { ALL_TYPES, type Block, type Command, type Procedure } from "../syntax/tree.ts";
import { ownNodes, targetOf, ungrouped } from "../syntax/walk.ts";

/** A text is kept whole, since how it is read depends on all of it. */
interface Defining {
  readonly text: string;
  readonly dialect: Dialect;
  readonly typed: boolean;
}

type Joined = { readonly program: Program } | { readonly error: Diagnostic };

/** The block variable that takes the value of an expression with calls. No text can name it. */
export const ANSWER = "the answer";

export class Definitions {
  readonly #texts = new Map<string, Defining>();
  /** The variables that an input has declared, which a function shares even where it assigns to them. */
  readonly #declared = new Set<string>();

  get names(): ReadonlySet<string> {
    return new Set(this.#texts.keys());
  }

  /** Keeps the definitions of an input or a file, and gives their names. */
  add({ source: { text }, dialect, body }: Program, typed: boolean): string[] {
    for (const target of body.map(targetOf)) if (target?.declared) this.#declared.add(target.name);
    const [names, defining] = [definedIn(body).map(({ name }) => name), { text, dialect, typed }];
    for (const name of names) this.#texts.set(name, defining);
    return names;
  }

  /** Resolves the names of an input, with the definitions put after it in one text. `variables` are those in the memory. */
  join(input: Program, variables: readonly string[]): Joined {
    if (!input.locals) return { program: input };
    const own = new Set(definedIn(input.body).map(({ name }) => name));
    let [{ text }, body] = [input.source, [...input.body]];
    for (const defining of new Set(this.#texts.values())) {
      const blanked = createSource(input.source.name, `${text.replace(/[^\n]/g, " ")}\n${defining.text}`);
      const parsed = parseProgram(blanked, defining.dialect, { typed: defining.typed, defined: this.names });
      const isKept = ({ name }: Procedure): boolean => !own.has(name) && this.#texts.get(name) === defining;
      if (parsed.ok) body = [...body, ...definedIn(parsed.program.body).filter(isKept)];
      text += `\n${defining.text}`;
    }
    const whole = { ...input, source: createSource(input.source.name, text), body };
    const { program, errors } = resolveProgram(whole, { declared: this.#declared, variables });
    return errors[0] ? { error: errors[0] } : { program };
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
