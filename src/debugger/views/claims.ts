// How each claim stands at the current step, as plain data.

import { type ClaimStatus, claimStates } from "../../runtime/claims/checking.ts";
import type { FlatClaim } from "../../runtime/claims/checks.ts";
import { loopsAround } from "../../runtime/code.ts";
import { spell } from "../../runtime/format.ts";
import { valueIfAny } from "../../runtime/programInputs.ts";
import { lineOf, type Span, textAt } from "../../source/source.ts";
import { oneLine } from "../../source/text.ts";
import type { ClaimRole } from "../../syntax/tree.ts";
import type { Debugger } from "../debugger.ts";

export interface ClaimView {
  readonly role: ClaimRole;
  readonly status: ClaimStatus;
  readonly text: string;
  /** It stands in the spec, so its line and its span are not the program's. */
  readonly inSpec: boolean;
  readonly line: number;
  readonly span: Span;
  /** A variant's value, while the run is in its loop. */
  readonly value: string | undefined;
}

const MAX_CLAIMS = 500;

export function viewClaims(debug: Debugger): ClaimView[] {
  const { code, error, program, state, stop } = debug;
  // A pause may have cut short the checks of this step.
  const checked = stop.reason === "pause" ? { ...state, due: 0 } : state;
  return claimStates(code, checked, error)
    .slice(0, MAX_CLAIMS)
    .map(({ claim, status }) => {
      const { node, origin } = claim;
      return {
        role: node.role,
        status,
        text: oneLine(textAt(origin.source, node.expression.span), 200),
        inSpec: origin.source !== program.source,
        line: lineOf(origin.source, node.span),
        span: node.span,
        value: node.role === "variant" ? variantValue(debug, claim) : undefined,
      };
    });
}

function variantValue({ current, memory, program }: Debugger, claim: FlatClaim): string | undefined {
  const isRunning = loopsAround(current).some(({ node }) => node.claims?.includes(claim.node));
  const value = isRunning ? valueIfAny(claim.origin, claim.expression, memory) : undefined;
  return value === undefined ? undefined : spell(value, program.dialect);
}
