// The field in which a pane's question is typed.

import { type KeyboardEvent, type ReactElement, type ReactNode, useEffect, useRef } from "react";
import { usePage } from "../state/page.ts";
import { Button } from "./button.tsx";
import { Field } from "./field.tsx";

interface Props {
  readonly label: string;
  readonly placeholder: string;
  /** What its button says. */
  readonly verb: string;
  readonly onAsk: (text: string) => void;
  /** Whether an empty field is a question too. */
  readonly optional?: boolean;
  /** A field with keys of its own, as the console's has, keeps the keyboard after a question. Others give it back. */
  readonly onKeyDown?: (event: KeyboardEvent<HTMLInputElement>) => void;
  readonly children?: ReactNode;
}

export function Question({ label, placeholder, verb, onAsk, optional, onKeyDown, children }: Props): ReactElement {
  const { panes } = usePage();
  const field = useRef<HTMLInputElement>(null);
  const { shown = "Causes" } = panes;
  const text = panes.fields[shown] ?? "";
  useEffect(() => {
    if (!panes.isPrompting) return;
    panes.isPrompting = false;
    field.current?.focus();
    field.current?.setSelectionRange(onKeyDown ? text.length : 0, text.length);
  });
  const ask = (): void => {
    if (!optional && text.trim() === "") return;
    if (!onKeyDown) field.current?.blur();
    onAsk(text.trim());
  };
  return (
    <div className="question">
      <Field
        ref={field}
        aria-label={label}
        value={text}
        {...{ placeholder, onKeyDown }}
        onChange={({ target }) => panes.type(shown, target.value)}
        onEnter={ask}
      />
      <Button onClick={ask}>{verb}</Button>
      {children}
    </div>
  );
}
