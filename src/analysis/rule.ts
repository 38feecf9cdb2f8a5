// The shape of one family of warnings.

import type { Diagnostic } from "../source/diagnostic.ts";
import type { Program } from "../syntax/program.ts";
import type { AnyNode } from "../syntax/walk.ts";

export type Finding = Omit<Diagnostic, "severity" | "source">;

/** `nodes` is every node of the program, parents first. */
export type Rule = (program: Program, nodes: readonly AnyNode[]) => Iterable<Finding>;
