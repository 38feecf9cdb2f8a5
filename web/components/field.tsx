// A field of one line. It takes Enter itself, because a sandboxed frame submits no form.

import type { ComponentProps, ReactElement } from "react";

interface Props extends ComponentProps<"input"> {
  readonly onEnter: (field: HTMLInputElement) => void;
}

export function Field({ onEnter, onKeyDown, ...rest }: Props): ReactElement {
  return (
    <input
      spellCheck={false}
      autoCapitalize="off"
      autoComplete="off"
      {...rest}
      onKeyDown={(event) => {
        onKeyDown?.(event);
        if (event.key !== "Enter" || event.nativeEvent.isComposing) return;
        // Otherwise it would also press whatever gets the keyboard next.
        event.preventDefault();
        onEnter(event.currentTarget);
      }}
    />
  );
}
