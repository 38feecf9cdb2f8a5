// A sentence of the engine's, with what it quotes set as code.

import type { ReactElement } from "react";
import { worded } from "../state/reading.ts";

export function Prose({ text }: { readonly text: string }): ReactElement {
  const parts = worded(text).split(/`([^`]+)`/);
  return <span className="prose">{parts.map((part, at) => (at % 2 ? <code key={at}>{part}</code> : part))}</span>;
}
