// The Step scope: what an editor shows of a step besides the memory.

import type { DebugProtocol } from "@vscode/debugprotocol";
import { ARROW, type Debugger, displayValues, lastChangeText, viewClaims } from "../src/entry/debugging.ts";
import { counted, oneLine, printable } from "../src/entry/language.ts";
import { type ClaimStatus, latestLines, spellLine } from "../src/entry/running.ts";
import type { NamedValue, References } from "./references.ts";
import { FAN_OUT, readOnly } from "./variables.ts";

const CLAIM_STATUS: Readonly<Record<ClaimStatus, string>> = {
  broken: "broken",
  holding: "holding",
  unreached: "not yet reached",
};

export function stepVariables(debug: Debugger, references: References): DebugProtocol.Variable[] {
  return [
    readOnly(["step", `${debug.state.steps}`]),
    readOnly(["last change", lastChangeText(debug) ?? "none"]),
    readOnly(["next", debug.preview.reduction.join(ARROW) || "the program has ended"]),
    ...(debug.code.prints ? [printed(debug, references)] : []),
    ...stillToRead(debug),
    ...claims(debug, references),
    ...displayValues(debug).map((row, at) => ({ ...readOnly(row), evaluateName: debug.displays[at]?.text })),
  ];
}

function stillToRead({ memory: { start, taken } }: Debugger): DebugProtocol.Variable[] {
  if (start.read.length === 0) return [];
  return [readOnly(["still to read", oneLine(start.read.slice(taken, taken + FAN_OUT).join(", "), 200) || "nothing"])];
}

function claims(debug: Debugger, references: References): DebugProtocol.Variable[] {
  const all = viewClaims(debug);
  if (all.length === 0) return [];
  const rows = all.map(
    ({ role, text, status, value, line, inSpec }): NamedValue => [
      `${role}, line ${line}${inSpec ? " of the spec" : ""}`,
      `${CLAIM_STATUS[status]}: ${text}${value === undefined ? "" : ` is ${value}`}`,
    ],
  );
  const summary = Object.entries(CLAIM_STATUS).flatMap(([status, words]) => {
    const { length } = all.filter((each) => each.status === status);
    return length > 0 ? `${length} ${words}` : [];
  });
  const variablesReference = references.create({ kind: "rows", rows }, "claims");
  return [{ ...readOnly(["claims", summary.join(", ")]), variablesReference }];
}

/** A debug console cannot take lines back, so this is where the output follows the timeline. */
function printed({ state: { output } }: Debugger, references: References): DebugProtocol.Variable {
  const lines = latestLines(output, FAN_OUT).map((line) => printable(spellLine(line)));
  if (lines.length === 0) return readOnly(["output", "nothing yet"]);
  const rows = lines.map((line, at): NamedValue => [`line ${output.count - lines.length + at + 1}`, line]);
  const summary = `${counted(output.count, "line")}, ending with ${lines.at(-1)}`;
  return { ...readOnly(["output", summary]), variablesReference: references.create({ kind: "rows", rows }, "output") };
}
