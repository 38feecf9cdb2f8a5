// What stands over the panes: the help, or an answer too long for the console.

import { Box } from "ink";
import { type ReactElement, useLayoutEffect } from "react";
import type { Pager } from "../state/pager.ts";
import type { Workbench } from "../state/workbench.ts";
import { Rows, rowsOf } from "./consolePane.tsx";
import { Help } from "./help.tsx";
import { Pane } from "./pane.tsx";
import { useMore, useRoom } from "./windows.ts";

export function Overlay({ bench, pager }: { readonly bench: Workbench; readonly pager: Pager }): ReactElement {
  const [room, help] = [useRoom(), useRoom()];
  const rows = pager.kind === "answer" ? rowsOf(bench, room.width) : undefined;
  const total = rows?.length ?? help.height;
  const top = Math.max(0, Math.min(pager.top, total - room.height));
  useLayoutEffect(() => (total > 0 && room.height > 0 ? pager.scrollTo(top) : undefined));
  return (
    <Pane room={room} title={rows ? "Console" : "Keys"} focused notes={[useMore(top, room.height, total)]}>
      {rows ? (
        <Rows rows={rows.slice(top, top + room.height)} />
      ) : (
        <Box ref={help.ref} marginTop={-top}>
          <Help />
        </Box>
      )}
    </Pane>
  );
}
