// A dialog over the page. The browser keeps the keyboard inside it, and closes it on Escape.

import { type ReactElement, type ReactNode, useId, useLayoutEffect, useRef } from "react";
import { IconButton } from "../pictures/icon.tsx";
import { usePage } from "../state/page.ts";

interface Props {
  readonly title: string;
  readonly className: string;
  readonly children: ReactNode;
}

export function Dialog({ title, className, children }: Props): ReactElement {
  const page = usePage();
  const [dialog, id] = [useRef<HTMLDialogElement>(null), useId()];
  useLayoutEffect(() => {
    dialog.current?.showModal();
    dialog.current?.querySelector<HTMLElement>("[data-first]")?.focus();
  }, [dialog]);
  return (
    <dialog ref={dialog} className={className} closedby="any" aria-labelledby={id} onClose={() => page.show(undefined)}>
      <div className="dialog-top">
        <h2 id={id}>{title}</h2>
        <IconButton icon="close" label="Close" shortcut="Esc" onClick={() => dialog.current?.close()} />
      </div>
      {children}
    </dialog>
  );
}
