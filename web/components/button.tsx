// A button with words on it.

import type { ComponentProps, ReactElement } from "react";
import { classes } from "../pictures/box.tsx";

interface Props extends ComponentProps<"button"> {
  /** It is the one that most people want. */
  readonly primary?: boolean;
}

export function Button({ primary, className, ...rest }: Props): ReactElement {
  return <button type="button" className={classes("tool framed", primary && "primary", className)} {...rest} />;
}
