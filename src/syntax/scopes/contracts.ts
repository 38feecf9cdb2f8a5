// Gives a procedure's claims their meaning: `result` is what it returns, and a parameter means its first value.

import type { Wording } from "../../source/diagnostic.ts";
import { type Span, textAt } from "../../source/source.ts";
import { builtInOrOwn } from "../claims/words.ts";
import type { Program } from "../program.ts";
import { mapVariables } from "../rewrite.ts";
import type { Claim, Procedure, Remembered } from "../tree.ts";
import { descendants, isSameVariable, ownNodes, variablesIn } from "../walk.ts";

/** For a procedure whose names are resolved. */
export function contractOf(procedure: Procedure): Pick<Procedure, "requires" | "ensures" | "remembers"> {
  const { id, isFunction, parameters, body } = procedure;
  const hasResult = isFunction && parameters.every(({ variable }) => variable.name !== "result");
  const ensures = procedure.ensures.map((claim): Claim => {
    const expression = mapVariables(claim.expression, (use) => {
      const { span, name, accepts, local } = use;
      if (hasResult && name === "result") return { kind: "result", span, accepts };
      return local?.owner === id && local.origin === "value" ? { kind: "old", span, operand: use } : use;
    });
    return { ...claim, expression, ofProcedure: true };
  });
  const claims = [...ensures, ...ownNodes(body).filter(({ kind }) => kind === "claim")];
  const asked = variablesIn(descendants(claims).filter(({ kind }) => kind === "old"));
  const remembers: Remembered[] = parameters.map(({ variable }) => ({
    variable,
    isAsked: asked.some((each) => isSameVariable(each, variable)),
  }));
  // Its other variables do not exist at the call, so they keep their present values, as `i` does in `old(a[i])`.
  for (const variable of asked.filter(({ local }) => local?.owner !== id)) {
    if (!remembers.some((each) => isSameVariable(each.variable, variable))) remembers.push({ variable, isAsked: true });
  }
  const requires = procedure.requires.map((claim): Claim => ({ ...claim, ofProcedure: true }));
  return { requires, ensures, remembers };
}

/**
 * The calls of a built-in whose name the program defines too: `assert fact(3) = 6` would hold however wrong the
 * program's `fact` is. Only in that function's own contract, as in `@ensures result = fact(n)`, is the built-in surely meant.
 */
export function builtInNamesakes(
  { source, body, contract }: Program,
  procedures: readonly Procedure[],
): (Wording & { readonly span: Span })[] {
  const all = [...descendants(body), ...(contract?.requires ?? []), ...(contract?.ensures ?? [])];
  return all
    .filter((node) => node.kind === "claim")
    .flatMap((claim) =>
      descendants([claim]).flatMap(({ kind, span }) => {
        if (kind !== "call" && kind !== "query") return [];
        const [name = ""] = textAt(source, span).split(/\s*\(/, 1);
        const own = procedures.filter((each) => each.name === name);
        const isOwnContract = own.some(({ requires, ensures }) => requires.includes(claim) || ensures.includes(claim));
        return own.length === 0 || isOwnContract ? [] : { span, ...builtInOrOwn(name) };
      }),
    );
}
