// The controls that a key sends the keyboard to.

/** The ids of the controls' elements. */
export const FOCUSED = { editor: "program", step: "step" } as const;

export function focus(id: string): void {
  document.getElementById(id)?.focus({ preventScroll: id === FOCUSED.step });
}
