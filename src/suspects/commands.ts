// The changes of the commands that a program has: another form, another place, or none.

import type { Command, Loop, NodeOf } from "../syntax/tree.ts";
import { blocksOf, descendants, testsFirst } from "../syntax/walk.ts";
import type { Change } from "./change.ts";
import { negation } from "./pieces.ts";
import type { Place } from "./places.ts";
import type { Stock } from "./stock.ts";

/** A command is moved by up to so many places each way. */
const REACH = { simple: 8, compound: 2 };

function commandsOf(stock: Stock): { readonly old: Command; readonly from: Place }[] {
  return stock.places.flatMap((from) => {
    const old = from.after;
    return old && stock.isMovable(old) ? [{ old, from }] : [];
  });
}

export function* formChanges(stock: Stock): Generator<Change> {
  for (const { old } of commandsOf(stock)) {
    if (old.kind !== "if" && old.kind !== "loop") continue;
    for (const by of otherForms(stock, old)) yield { kind: "form", old, by };
  }
}

function otherForms({ program: { dialect } }: Stock, old: Loop | NodeOf<"if">): (Loop | NodeOf<"if">)[] {
  const { span, test } = old;
  if (old.kind === "if") {
    return old.alternative.length > 0 ? [] : [{ kind: "loop", span, keyword: "while", test, body: old.consequent }];
  }
  if (old.keyword === "for") return [];
  const opposite = { ...test, condition: negation(dialect, test.condition).node };
  if (!testsFirst(old)) return [{ ...old, keyword: "while", test: old.keyword === "repeat" ? opposite : test }];
  const once = old.claims ? [] : [{ kind: "if", span, test, consequent: old.body, alternative: [] } as const];
  return [...once, { ...old, keyword: "repeat", test: opposite }];
}

export function* moves(stock: Stock): Generator<Change> {
  const commands = commandsOf(stock);
  // To move a loop past a simple command is to move that command, which is the better one to name.
  for (const isSimple of [true, false]) {
    for (const { old, from } of commands.filter(({ old }) => (blocksOf(old).length === 0) === isSimple)) {
      const inside = new Set(descendants([old]));
      const outside = stock.places.filter(({ owner, home }) => home === from.home && !(owner && inside.has(owner)));
      const at = outside.indexOf(from);
      const reach = isSimple ? REACH.simple : REACH.compound;
      for (let distance = 1; distance <= reach; distance++) {
        for (const to of [outside[at - distance], outside[at + 1 + distance]]) {
          if (to && stock.fitsAt(old, to.offset)) yield { kind: "misplaced", old, from, to };
        }
      }
    }
  }
}

export function* deletions(stock: Stock): Generator<Change> {
  for (const { old, from } of commandsOf(stock)) {
    const hasClaims = descendants([old]).some(({ kind }) => kind === "claim");
    if (!hasClaims) yield { kind: "extra", old, from };
  }
}
