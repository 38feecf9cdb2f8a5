// Marks each claim in the text as holding, broken or not yet reached, and shows a variant's value.

import type { Range } from "@codemirror/state";
import { Decoration, WidgetType } from "@codemirror/view";
import type { ClaimView } from "../../src/entry/debugging.ts";

const WORDS: Readonly<Record<ClaimView["status"], string>> = {
  holding: "✓ holds",
  broken: "✗ broken",
  unreached: "not yet reached",
};

class ClaimBadge extends WidgetType {
  constructor(
    private readonly status: ClaimView["status"],
    private readonly words: string,
  ) {
    super();
  }

  override eq(other: ClaimBadge): boolean {
    return this.words === other.words;
  }

  /** The styles draw the words, so that they are no part of the text that the user selects. */
  override toDOM(): HTMLElement {
    const look = { className: `claim ${this.status}`, role: "img", ariaLabel: this.words };
    return Object.assign(document.createElement("span"), look);
  }
}

export function claimBadges(claims: readonly ClaimView[], length: number): Range<Decoration>[] {
  return claims
    .filter(({ inSpec, span }) => !inSpec && span.end <= length)
    .map(({ status, value, span }) => {
      const widget = new ClaimBadge(status, value === undefined ? WORDS[status] : `${WORDS[status]} · now ${value}`);
      return Decoration.widget({ widget, side: 1 }).range(span.end);
    });
}
