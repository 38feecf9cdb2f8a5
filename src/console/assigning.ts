// Helps someone who types `x = 3` to assign, in a dialect where that compares.

import { textAt } from "../source/source.ts";
import { oneLine } from "../source/text.ts";
import type { Dialect } from "../syntax/dialect.ts";
import type { TypedExpression } from "../syntax/parse.ts";
import { spelt } from "../syntax/vocabulary.ts";

export function howToAssign({ source, expression: node }: TypedExpression, dialect: Dialect): string | undefined {
  if ((node.kind !== "compare" && node.kind !== "equal") || node.left.kind !== "variable") return undefined;
  if (source.text.slice(node.left.span.end, node.right.span.start).trim() !== "=") return undefined;
  const command = `${node.left.name} ${spelt(dialect, ":=")} ${textAt(source, node.right.span)}`;
  return `\`=\` compares here; to assign, write \`${oneLine(command, 60)}\``;
}
