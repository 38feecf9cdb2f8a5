// A hint says what is wanted, and each front end words that for its own controls.

/** Something that the user sets outside the program's text. */
export type Setting =
  /** A given value. `value` is an example, such as `5` or `[3,1,2]`. */
  | { readonly kind: "set"; readonly name: string; readonly value: string }
  /** The values for `read`. `values` is an example, such as `3,4`. */
  | { readonly kind: "read"; readonly values: string }
  | { readonly kind: "dialect"; readonly id: string }
  | { readonly kind: "spec" }
  | { readonly kind: "max-steps" };

/** Plain words, or words with settings among them, as in `["use ", { kind: "dialect", id: "imp" }]`. */
export type Hint = string | readonly (string | Setting)[];

/** Names a setting's control with a noun phrase, which can follow "use" or "with". */
export type Controls = (setting: Setting) => string;

/** The command line's controls. The library and all JSON use them too. */
export const FLAGS: Controls = (setting) => {
  switch (setting.kind) {
    case "set": {
      const pair = `${setting.name}=${setting.value}`;
      return `\`--set ${/['[\s]/.test(pair) ? `"${pair}"` : pair}\``;
    }
    case "read":
      return `\`--read ${setting.values}\``;
    case "dialect":
      return `\`--dialect ${setting.id}\``;
    case "spec":
      return "`--spec FILE`";
    case "max-steps":
      return "`--max-steps`";
  }
};

export function wordHint(hint: Hint, controls: Controls = FLAGS): string {
  return typeof hint === "string"
    ? hint
    : hint.map((part) => (typeof part === "string" ? part : controls(part))).join("");
}

/** One hint of several pieces, in order. */
export function joinHints(...pieces: readonly Hint[]): Hint {
  const parts = pieces.flat();
  return parts.every((part) => typeof part === "string") ? parts.join("") : parts;
}
