// What stands over the panes: the help, or a long answer.

import { type ReactElement, useLayoutEffect } from "react";
import type { Overlay as OverlayState, Pager } from "../state/overlay.ts";
import type { Workbench } from "../state/workbench.ts";
import { useTheme } from "../theme.ts";
import { Rows, rowsOf } from "./consolePane.tsx";
import { Help, helpHeight } from "./help.tsx";
import { type Frame, inside, Pane } from "./pane.tsx";

interface Props {
  readonly bench: Workbench;
  readonly overlay: OverlayState;
  readonly frame: Frame;
}

export function Overlay({ bench, overlay, frame }: Props): ReactElement {
  const { width, height } = inside(frame);
  switch (overlay.kind) {
    case "help":
      return (
        <PagerPane pager={overlay} frame={frame} title="Keys" total={helpHeight(width)}>
          {(top) => <Help width={width} top={top} />}
        </PagerPane>
      );
    case "answer": {
      const rows = rowsOf(bench, width);
      return (
        <PagerPane pager={overlay} frame={frame} title="Console" total={rows.length}>
          {(top) => <Rows rows={rows.slice(top, top + height)} />}
        </PagerPane>
      );
    }
  }
}

interface PagerProps {
  readonly pager: Pager;
  readonly frame: Frame;
  readonly title: string;
  readonly total: number;
  /** Renders the rows from `top` on. */
  readonly children: (top: number) => ReactElement;
}

function PagerPane({ pager, frame, title, total, children }: PagerProps): ReactElement {
  const { marks } = useTheme();
  const last = Math.max(0, total - inside(frame).height);
  const top = Math.min(pager.top, last);
  useLayoutEffect(() => pager.scrollTo(top));
  return (
    <Pane frame={frame} title={title} focused note={top < last && `${marks.down} more`}>
      {children(top)}
    </Pane>
  );
}
