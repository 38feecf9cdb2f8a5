// Warns of a name in a claim that the program does not have.

import { contractOf, logicalNames } from "../inputs/contract.ts";
import { namesOf } from "../inputs/uses.ts";
import { suggestingNearest } from "../source/fixes.ts";
import { oneLine } from "../source/text.ts";
import { variablesIn } from "../syntax/walk.ts";
import { someNames } from "./absence.ts";
import { type Checked, inOrder, type Warning } from "./rule.ts";

/** Looking for a near name costs a pass over all names. */
const MAX_REPORTED = 20;

export function* claimWarnings({ program, nodes, given }: Checked): Iterable<Warning> {
  const { inputs = [], outputs = [], requires = [], ensures = [] } = program.contract ?? {};
  const claims = nodes.filter((node) => node.kind === "claim");
  const { spec } = program;
  const inSpec = new Set(variablesIn([...(spec?.contract?.requires ?? []), ...(spec?.contract?.ensures ?? [])]));
  const mentioned = [...variablesIn([...requires, ...claims, ...ensures]), ...inSpec].filter(({ local }) => !local);
  // A file with no commands is a spec, whose names are those of other programs.
  if (mentioned.length + inputs.length + outputs.length === 0 || program.body.length === 0) return;
  const own = namesOf(nodes.filter((node) => node.kind === "variable"));
  const known = new Set([
    ...own,
    ...given.keys(),
    ...logicalNames(program).keys(),
    ...namesOf(contractOf(program).inputs),
  ]);
  const claimed = namesOf(mentioned);
  const unknown = [
    ...inputs.filter(({ name }) => !own.has(name) && !claimed.has(name)),
    ...[...outputs, ...mentioned].filter(({ name }) => !known.has(name)),
  ];
  const told = new Set<string>();
  for (const use of unknown.sort(inOrder)) {
    const { name, span, unsetIsZero } = use;
    if (told.has(name) || told.add(name).size > MAX_REPORTED) continue;
    const isLocal = program.locals?.some((local) => local.name === name);
    const lacks = `the program has ${isLocal ? "only a local" : "no"} variable named ${oneLine(name, 40)}`;
    const silent = unsetIsZero && claimed.has(name);
    yield {
      kind: silent ? "unset-variable" : "undeclared-variable",
      source: (spec && inSpec.has(use) ? spec : program).source,
      span,
      message: silent ? `${lacks}, so in this claim it reads 0` : lacks,
      ...(suggestingNearest(use, own) ?? { hint: own.size > 0 ? `it has ${someNames([...own], "and")}` : undefined }),
    };
  }
}
