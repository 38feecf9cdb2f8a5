// Says that what stands under Given is not in use, and which values are.

import type { ReactElement } from "react";
import { usePage } from "../state/page.ts";
import { spellGiven } from "../state/reading.ts";
import { Prose } from "./prose.tsx";

export function GivenTrouble(): ReactElement | undefined {
  const { givenTrouble, work } = usePage().program;
  if (givenTrouble === undefined) return undefined;
  const kept = spellGiven(work.given);
  return (
    <p className="problem error given-trouble" role="alert">
      <b>Given is not used:</b>{" "}
      <Prose text={`${givenTrouble}. The run ${kept ? `still starts with \`${kept}\`` : "has no given values"}.`} />
    </p>
  );
}
