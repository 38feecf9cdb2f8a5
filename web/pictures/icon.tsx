// The icons, drawn as strokes on a grid of 24.

import type { ButtonHTMLAttributes, ReactElement } from "react";
import { classes } from "./box.tsx";

/** Each move that goes backwards is the mirror image of one of these. */
const PATHS = {
  step: "M4 12h13M12 6l6 6-6 6",
  over: "M3 14a9 9 0 0 1 17-1M21 8v6h-6M12 18v.1",
  into: "M4 5h5a5 5 0 0 1 5 5v6M10 12.5l4 4 4-4M14 21v.1",
  out: "M8 21v.1M8 16v-3a5 5 0 0 1 5-5h7M16.5 4l4 4-4 4",
  continue: "M4 6l6 6-6 6M12 6l6 6-6 6",
  finish: "M13.5 11a5 5 0 1 0-5 5H21M17.5 12.5L21 16l-3.5 3.5",
  end: "M6 6l7 6-7 6M18 5v14",
  cursor: "M3 12h10M9 8l4 4-4 4M16 5h5M16 19h5M18.5 5v14",
  play: "M8 5v14l11-7z",
  pause: "M7 5h3v14H7zM14 5h3v14h-3z",
  left: "M14 7l-5 5 5 5",
  right: "M10 7l5 5-5 5",
  up: "M7 14l5-5 5 5",
  down: "M7 10l5 5 5-5",
  close: "M6 6l12 12M18 6L6 18",
  bars: "M6 19v-6M12 19V5M18 19v-9",
  open: "M3 7a2 2 0 0 1 2-2h4l2 3h8a2 2 0 0 1 2 2v7a2 2 0 0 1-2 2H5a2 2 0 0 1-2-2z",
  save: "M12 4v11M7 11l5 5 5-5M5 20h14",
  edit: "M4 20l1-5L16 4l4 4L9 19zM13.5 6.5l4 4",
  link: "M10 14a4 4 0 0 0 6 0l3-3a4 4 0 0 0-6-6l-1 1M14 10a4 4 0 0 0-6 0l-3 3a4 4 0 0 0 6 6l1-1",
  find: "M10 17a7 7 0 1 0 0-14 7 7 0 0 0 0 14zM15 15l6 6M7.8 7.8l4.4 4.4M12.2 7.8l-4.4 4.4",
  theme: "M20 14a8 8 0 1 1-10-10 7 7 0 0 0 10 10z",
  help: "M8.5 9a3.5 3.5 0 1 1 5.5 3c-1.2.8-2 1.4-2 3M12 19v.1",
} as const;

export type IconName = keyof typeof PATHS;

export function Icon({ name, mirrored }: { readonly name: IconName; readonly mirrored?: boolean }): ReactElement {
  return (
    <svg className={classes("icon", `icon-${name}`, mirrored && "mirrored")} viewBox="0 0 24 24" aria-hidden="true">
      <path d={PATHS[name]} />
    </svg>
  );
}

interface Props extends ButtonHTMLAttributes<HTMLButtonElement> {
  readonly icon: IconName;
  readonly label: string;
  readonly mirrored?: boolean;
  /** The key that does the same. */
  readonly shortcut?: string | undefined;
}

export function IconButton({ icon, label, mirrored, shortcut, className, children, ...rest }: Props): ReactElement {
  const title = shortcut ? `${label} (${shortcut})` : label;
  return (
    <button type="button" className={classes("tool", className)} aria-label={label} title={title} {...rest}>
      <Icon name={icon} mirrored={mirrored} />
      {children}
    </button>
  );
}
