// A sentence of the engine's, with what it quotes set as code.

import type { ReactElement } from "react";

/** A browser's translation replaces its text nodes behind React's back, so each new text gets a new element. */
export function Prose({ text }: { readonly text: string }): ReactElement {
  const code = (part: string, at: number): ReactElement => (
    <code key={at} translate="no">
      {part}
    </code>
  );
  return (
    <span key={text} className="prose" translate="yes">
      {text.split(/`([^`]+)`/).map((part, at) => (at % 2 ? code(part, at) : part))}
    </span>
  );
}
