// All that is set: watches, breakpoints, and the expressions on show.

import type { ReactElement } from "react";
import { IconButton } from "../pictures/icon.tsx";
import { usePage } from "../state/page.ts";
import { Question } from "./question.tsx";

export function WatchesPane(): ReactElement {
  const { bench, panes } = usePage();
  const { live } = bench;
  const rows = !live
    ? []
    : [
        ...live.breakpoints.all.map((each) => ({
          text: live.breakpoints.describe(each),
          remove: () => live.breakpoints.remove(each.id),
        })),
        ...live.displays.map((each) => ({
          text: `display ${each.text}`,
          remove: () => live.displays.splice(live.displays.indexOf(each), 1),
        })),
      ];
  return (
    <>
      <Question
        label="Expression to watch"
        placeholder="an expression, as in a[3], or: i + j if i > 2"
        verb="Watch"
        onAsk={(text) => panes.watch(text)}
      />
      <div className="body">
        {rows.length === 0 && (
          <p className="remark">A watch stops a run when a value changes. Click beside a line for a breakpoint.</p>
        )}
        {rows.map(({ text, remove }) => (
          <div className="row set-up" key={text}>
            <code>{text}</code>
            <IconButton
              icon="close"
              label={`Remove ${text}`}
              onClick={() => {
                remove();
                bench.look();
              }}
            />
          </div>
        ))}
      </div>
    </>
  );
}
