// What stands over the panes: the help, or a reply too long for the console.

import { Box } from "ink";
import { type ReactElement, useLayoutEffect } from "react";
import type { Pager } from "../state/pager.ts";
import { Rows, useRows } from "./consolePane.tsx";
import { AllKeys, Basics } from "./help.tsx";
import { Pane } from "./pane.tsx";
import { useMore, useRoom } from "./windows.ts";

export function Overlay({ pager }: { readonly pager: Pager }): ReactElement {
  const [room, help] = [useRoom(), useRoom()];
  const [rows, isHelp] = [useRows(room.width), pager.kind !== "reply"];
  const total = isHelp ? help.height : rows.length;
  const top = Math.max(0, Math.min(pager.top, total - room.height));
  useLayoutEffect(() => (total > 0 && room.height > 0 ? pager.scrollTo(top) : undefined));
  return (
    <Pane
      room={room}
      title={isHelp ? "Keys" : "Console"}
      focused
      notes={[useMore(top, room.height, total)]}
      onWheel={(by) => pager.scrollTo(pager.top + by)}
    >
      {isHelp ? (
        <Box ref={help.ref} marginTop={-top}>
          {pager.kind === "basics" ? <Basics /> : <AllKeys />}
        </Box>
      ) : (
        <Rows rows={rows.slice(top, top + room.height)} />
      )}
    </Pane>
  );
}
