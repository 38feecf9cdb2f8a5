// A breakpoint's condition, hit count and log message.

import { type ReactElement, useState } from "react";
import { complaintOf } from "../../src/entry/language.ts";
import { usePage } from "../state/page.ts";
import { CONTROLS } from "../state/reading.ts";
import { Button } from "./button.tsx";
import { Dialog } from "./dialog.tsx";
import { Field } from "./field.tsx";
import { Prose } from "./prose.tsx";

const PARTS = [
  ["condition", "Condition", "stop only when this holds, as in i = 3"],
  ["hitCondition", "Hit count", "stop only on these runs, as in 5, >= 5 or % 3"],
  ["logMessage", "Log message", "print this and go on, as in i is {i}"],
] as const;

export function BreakpointDialog(props: { readonly line: number }): ReactElement {
  const page = usePage();
  const { program, session } = page;
  const [line] = useState(() =>
    program.breakpoints.some((each) => each.line === props.line) ? props.line : session.lineOfBreakpoint(props.line),
  );
  const there = program.breakpoints.find((each) => each.line === line);
  const [request, setRequest] = useState({ ...there?.request, line });
  const [trouble, setTrouble] = useState(there?.trouble);
  const set = (): void => {
    try {
      session.setBreakpoint(request);
      page.show(undefined);
    } catch (thrown) {
      setTrouble(complaintOf(thrown, CONTROLS));
    }
  };
  const remove = (): void => {
    session.toggleBreakpoint(line);
    page.show(undefined);
  };
  return (
    <Dialog title={`Breakpoint at line ${line}`} className="small">
      {PARTS.map(([part, label, placeholder]) => (
        // biome-ignore lint/a11y/noLabelWithoutControl: a Field is an input
        <label key={part}>
          {label}
          <Field
            data-first={part === "condition" || undefined}
            placeholder={placeholder}
            value={request[part] ?? ""}
            onChange={({ target }) => {
              setRequest({ ...request, [part]: target.value || undefined });
              setTrouble(undefined);
            }}
            onEnter={set}
          />
        </label>
      ))}
      {trouble && (
        <p className="problem error" role="alert">
          <Prose text={trouble} />
        </p>
      )}
      <div className="actions">
        <Button primary onClick={set}>
          Set
        </Button>
        {there && <Button onClick={remove}>Remove</Button>}
      </div>
    </Dialog>
  );
}
