// The bottom line: as many of the useful keys as fit.

import { Fragment, memo, type ReactElement } from "react";
import type { Hints } from "../state/hints.ts";
import { useScreen } from "../terminal/hooks.ts";
import { useTheme } from "../theme.ts";
import { Text } from "./text.tsx";

interface Props {
  readonly hints: Hints;
  /** It is shown instead of the hints. */
  readonly remark?: string | undefined;
}

function fitting(hints: Hints, width: number): Hints {
  const last = Math.max(...hints.map(([, , rank]) => rank));
  if (last <= 0 || hints.map(([key, does]) => ` ${key} ${does}`).join(" ").length <= width) return hints;
  return fitting(
    hints.filter(([, , rank]) => rank < last),
    width,
  );
}

export const HintLine = memo(({ hints, remark }: Props): ReactElement => {
  const { width } = useScreen();
  const { worded } = useTheme();
  if (remark) return <Text look="marker"> {remark}</Text>;
  const spelt: Hints = hints.map(([key, does, rank]) => [worded(key), does, rank]);
  return (
    <Text>
      {fitting(spelt, width).map(([key, does], at) => (
        <Fragment key={key}>
          {at > 0 ? "  " : " "}
          <Text look="title">{key}</Text> {does}
        </Fragment>
      ))}
    </Text>
  );
});
