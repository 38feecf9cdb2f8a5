// The console: expressions, edits of the memory, and every `:` command.

import { type KeyboardEvent, type ReactElement, useLayoutEffect, useRef } from "react";
import { completionsIn } from "../../src/entry/session.ts";
import { usePage } from "../state/page.ts";
import { Question } from "./question.tsx";

export function ConsolePane(): ReactElement {
  const { session, panes } = usePage();
  const { transcript } = session;
  const log = useRef<HTMLDivElement>(null);
  /** How far back in the history the arrows have gone. */
  const recalled = useRef(0);
  useLayoutEffect(() => {
    transcript.markRead();
    if (transcript.count > 0) log.current?.scrollTo(0, log.current.scrollHeight);
  }, [transcript, transcript.count]);

  const onKeyDown = (event: KeyboardEvent<HTMLInputElement>): void => {
    const line = event.currentTarget.value;
    const by = { ArrowUp: 1, ArrowDown: -1 }[event.key];
    if (by) {
      event.preventDefault();
      recalled.current = Math.max(0, Math.min(transcript.history.length, recalled.current + by));
      panes.type("Console", transcript.history[transcript.history.length - recalled.current] ?? "");
    } else if (event.key === "Tab" && !event.shiftKey && line !== "" && session.debug) {
      // With nothing to complete, Tab moves on as it does everywhere else.
      const { start, candidates } = completionsIn(session, "console", line);
      const whole = line.slice(0, start) + commonStart(candidates);
      if (whole.length <= line.length) return;
      event.preventDefault();
      panes.type("Console", whole);
    } else recalled.current = 0;
  };
  return (
    <>
      {/* biome-ignore lint/a11y/noNoninteractiveTabindex: it scrolls, so the keyboard must reach it */}
      <div className="body transcript" ref={log} role="log" aria-label="Transcript" tabIndex={0}>
        {transcript.lines.length === 0 && (
          <p className="remark">Type an expression to see its value, or a command to change the memory at this step.</p>
        )}
        {transcript.lines.map(({ id, text, tone }) => (
          <pre key={id} className={tone}>
            {text}
          </pre>
        ))}
      </div>
      <Question
        label="Console"
        placeholder="an expression, a command, or :help"
        verb="Enter"
        onAsk={(line) => {
          panes.type("Console", "");
          void session.submit(line);
        }}
        onKeyDown={onKeyDown}
      />
    </>
  );
}

function commonStart([first = "", ...rest]: readonly string[]): string {
  let start = first;
  while (!rest.every((each) => each.startsWith(start))) start = start.slice(0, -1);
  return start;
}
