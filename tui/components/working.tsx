// The line that shows how the next command evaluates.

import { Fragment, type ReactElement } from "react";
import { ARROW } from "../../src/entry/debugging.ts";
import { cellWidth } from "../../src/entry/language.ts";
import { claimFailure } from "../../src/entry/running.ts";
import { useStop, useUi } from "../state/useUi.tsx";
import { useScreen } from "../terminal/hooks.ts";
import { type Look, useTheme } from "../theme.ts";
import { Text } from "./text.tsx";

export function Working(): ReactElement | null {
  const [{ reduction: stages }, { error }, { width }] = [useStop(), useUi().debug, useScreen()];
  const failed = error !== undefined;
  // A broken claim stops the run before the next command, and its message already shows its working.
  if (claimFailure(error)) return null;
  if (stages.length === 0) return <Text look="faint"> The program has ended.</Text>;
  const label = failed ? " fails " : " next  ";
  return (
    <Text>
      <Text look={failed ? "error" : "faint"}>{label}</Text>
      <Stages stages={stages} width={width - label.length} outcome={failed ? "error" : "title"} />
    </Text>
  );
}

interface StagesProps {
  readonly stages: readonly string[];
  readonly width: number;
  readonly outcome?: Look;
}

/** The early stages are dropped until the rest fit, since the code pane shows the command as written. */
export function Stages({ stages: written, width, outcome = "title" }: StagesProps): ReactElement[] {
  const { worded } = useTheme();
  const [stages, wide] = [written.map(worded), worded(ARROW)];
  const fits = (some: readonly string[], arrow: string): boolean => cellWidth(some.join(arrow)) <= width;
  const arrow = fits(stages, wide) ? wide : ` ${wide.trim()} `;
  const shown = stages.slice(stages.findIndex((_, at) => fits(stages.slice(at), arrow)));
  return shown.map((stage, at) => (
    <Fragment key={at}>
      {at > 0 && <Text look="faint">{arrow}</Text>}
      <Text look={at > 0 && at === shown.length - 1 ? outcome : "plain"}>{stage}</Text>
    </Fragment>
  ));
}
