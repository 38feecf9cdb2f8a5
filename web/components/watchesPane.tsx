// All that is set: watches, breakpoints, and the expressions on show.

import type { ReactElement } from "react";
import { toggleDisplay, toggleWatch } from "../../src/entry/session.ts";
import { IconButton } from "../pictures/icon.tsx";
import { usePage } from "../state/page.ts";
import { Question } from "./question.tsx";

export function WatchesPane(): ReactElement {
  const { session, panes } = usePage();
  const { debug } = session;
  const rows = !debug
    ? []
    : [
        ...debug.breakpoints.all.map((each) => ({
          text: debug.breakpoints.describe(each),
          remove: () => session.removeBreakpoint(each.id),
        })),
        ...debug.displays.map(({ text }) => ({ text: `display ${text}`, remove: () => toggleDisplay(session, text) })),
      ];
  const isDisplay = panes.request?.kind === "display";
  const add = async (text: string): Promise<void> => {
    await (isDisplay ? toggleDisplay : toggleWatch)(session, text);
    panes.request = undefined;
    if (!session.notice?.isError) panes.type("Watches", "");
  };
  return (
    <>
      <Question
        label={`Expression to ${isDisplay ? "display" : "watch"}`}
        placeholder="an expression, as in a[3], or: i + j if i > 2"
        verb={isDisplay ? "Display" : "Watch"}
        onAsk={add}
      />
      <div className="body">
        {rows.length === 0 && (
          <p className="remark">A watch stops a run when a value changes. Click beside a line for a breakpoint.</p>
        )}
        {rows.map(({ text, remove }) => (
          <div className="row set-up" key={text}>
            <code>{text}</code>
            <IconButton icon="close" label={`Remove ${text}`} onClick={remove} />
          </div>
        ))}
      </div>
    </>
  );
}
