// Draws a proof tree in text, with its premises as close together as their shapes allow.

import { cellWidth } from "../source/text.ts";
import type { Inference, Proof } from "./big.ts";

/** Text from column `left` up to `right`. */
interface Strip {
  readonly left: number;
  readonly right: number;
  readonly text: string;
}

/** The rows of a drawn tree, from the bottom up, so the conclusion is first. */
type Figure = readonly Strip[];

export interface Captions {
  readonly conclusion: string;
  readonly reason: string;
}

const GAP = 3;
/** No tree with more nodes than this for each column comes near to fitting. */
const NODES_PER_COLUMN = 20;

/** Gives nothing if the tree is wider than `width`. */
export function drawTree<S>(
  proof: Proof<S>,
  captions: (node: Inference<S>) => Captions,
  width: number,
): string[] | undefined {
  if (proof.length > width * NODES_PER_COLUMN) return undefined;
  // Premises come just before their conclusion, so they are on top of this stack.
  const figures: Figure[] = [];
  for (const node of proof) {
    const premises = figures.splice(figures.length - node.premises.length);
    const figure = concluded(premises.reduce(beside, []), captions(node));
    if (figure.some(({ right }) => right > width)) return undefined;
    figures.push(figure);
  }
  return figures[0]?.map(({ left, text }) => " ".repeat(left) + text).reverse();
}

function strip(left: number, text: string): Strip {
  return { left, right: left + cellWidth(text), text };
}

function shifted(figure: Figure, by: number): Figure {
  return figure.map(({ left, right, text }) => ({ left: left + by, right: right + by, text }));
}

function beside(first: Figure, second: Figure): Figure {
  if (first.length === 0) return second;
  const clearances = second.slice(0, first.length).map(({ left }, row) => (first[row] as Strip).right + GAP - left);
  const moved = shifted(second, Math.max(...clearances));
  return (first.length > moved.length ? first : moved).map((only, row) => {
    const [a, b] = [first[row], moved[row]];
    return a && b ? { left: a.left, right: b.right, text: a.text + " ".repeat(b.left - a.right) + b.text } : only;
  });
}

function concluded(premises: Figure, { conclusion, reason }: Captions): Figure {
  const { left, right } = premises[0] ?? { left: 0, right: 0 };
  const below = strip(Math.floor((left + right - cellWidth(conclusion)) / 2), conclusion);
  const [from, to] = [Math.min(left, below.left), Math.max(right, below.right)];
  const figure = [below, strip(from, `${"─".repeat(to - from)} ${reason}`), ...premises];
  return shifted(figure, -Math.min(...figure.map((each) => each.left)));
}
