// Splits a proof tree into sub-derivations that each fit a page.

import { type Inference, type Proof, premisesOf } from "./big.ts";

/** How a node stands among the premises of another: `whole`, as a name over its `conclusion`, or as a `name` alone. */
export type Appearance = "whole" | "conclusion" | "name";

/** The widths of the parts of a tree, all in the same unit. */
export interface Measures<S> {
  readonly page: number;
  readonly gap: number;
  readonly name: number;
  readonly conclusion: (node: Inference<S>) => number;
  /** What stands above the bar besides the premises, and what stands beside it. */
  readonly side: (node: Inference<S>) => number;
  readonly label: (node: Inference<S>) => number;
}

/** More bars than this above each other could pass the foot of the page, or TeX's limit on nested groups. */
const MAX_HEIGHT = 8;

/** Ways to show a node's earlier premises and its last, the best first. A reader expects a cut at the rest of the run. */
const CHOICES: readonly (readonly [Appearance, Appearance])[] = [
  ["whole", "whole"],
  ["whole", "conclusion"],
  ["conclusion", "whole"],
  ["conclusion", "conclusion"],
  ["whole", "name"],
  ["name", "whole"],
  ["name", "conclusion"],
  ["conclusion", "name"],
  ["name", "name"],
];

/** The appearance of each node that starts a sub-derivation, by its `id`. */
export function split<S>(proof: Proof<S>, measures: Measures<S>): Map<number, Appearance> {
  const cuts = new Map<number, Appearance>();
  const [widths, heights] = [new Float64Array(proof.length + 1), new Uint8Array(proof.length + 1)];
  for (const node of proof) {
    const premises = premisesOf(proof, node);
    const [conclusion, side, label] = [measures.conclusion(node), measures.side(node), measures.label(node)];
    const shownAs = (choice: readonly Appearance[], at: number): Appearance =>
      choice[at > 0 && at === premises.length - 1 ? 1 : 0] as Appearance;
    const sizeWith = (choice: readonly Appearance[]): { width: number; height: number } => {
      let [row, height] = [side, 1];
      for (const [at, premise] of premises.entries()) {
        const whole = shownAs(choice, at) === "whole";
        const cut = shownAs(choice, at) === "name" ? measures.name : measures.conclusion(premise);
        row += (row > 0 ? measures.gap : 0) + (whole ? (widths[premise.id] as number) : cut);
        height = Math.max(height, 1 + (whole ? (heights[premise.id] as number) : 1));
      }
      return { width: Math.max(row, conclusion) + label, height };
    };
    const fits = (choice: readonly Appearance[]): boolean => {
      const { width, height } = sizeWith(choice);
      return width <= measures.page && height <= MAX_HEIGHT;
    };
    const keepsAxioms = (choice: readonly Appearance[]): boolean =>
      premises.every((premise, at) => shownAs(choice, at) === "whole" || premise.premises.length > 0);
    const choice = CHOICES.find((each) => keepsAxioms(each) && fits(each)) ?? CHOICES.find(fits) ?? ["name", "name"];
    ({ width: widths[node.id], height: heights[node.id] } = sizeWith(choice));
    for (const [at, { id }] of premises.entries())
      if (shownAs(choice, at) !== "whole") cuts.set(id, shownAs(choice, at));
  }
  return cuts;
}
