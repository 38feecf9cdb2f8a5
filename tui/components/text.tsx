// Text in one of the theme's looks. All that is drawn passes through here, so no control character reaches the terminal.

import { Text as InkText, type TextProps } from "ink";
import type { ReactElement, ReactNode } from "react";
import { printable } from "../../src/source/text.ts";
import { type Look, useTheme } from "../theme.ts";

interface Props {
  readonly look?: Look | undefined;
  readonly wrap?: TextProps["wrap"];
  readonly children: ReactNode;
}

/** Text as it will be shown. The pictures of control characters are marks of ours, so ASCII has none. */
export function visible(text: string, ascii: boolean): string {
  return printable(ascii ? text.replace(/(?!\t)[\p{Cc}\p{Cf}\p{Cs}\p{Zl}\p{Zp}]/gu, "?") : text);
}

function safe(node: ReactNode, ascii: boolean): ReactNode {
  if (Array.isArray(node)) return node.map((each) => safe(each, ascii));
  return typeof node === "string" ? visible(node, ascii) : node;
}

/** One row, cut to the room that it has. */
export function Text({ look = "plain", wrap = "truncate", children }: Props): ReactElement {
  const { looks, ascii } = useTheme();
  return (
    <InkText wrap={wrap} {...looks[look]}>
      {safe(children, ascii)}
    </InkText>
  );
}

/** Several rows that are known to fit, at the cost of one. */
export function Lines({ look, lines }: { readonly look: Look; readonly lines: readonly string[] }): ReactElement {
  const { looks, ascii } = useTheme();
  return <InkText {...looks[look]}>{lines.map((line) => visible(line, ascii)).join("\n")}</InkText>;
}

export type Spot = readonly [look: Look, mark: string];

/** A row given mark by mark. Neighbours that look alike share a `Text`, since Ink pays for each. */
export function Spots({ spots, wrap }: Pick<Props, "wrap"> & { readonly spots: readonly Spot[] }): ReactElement {
  const starts = spots.flatMap(([look], at) => (look === spots[at - 1]?.[0] ? [] : at));
  return (
    <Text wrap={wrap}>
      {starts.map((start, at) => (
        <Text key={start} look={spots[start]?.[0]}>
          {spots
            .slice(start, starts[at + 1])
            .map(([, mark]) => mark)
            .join("")}
        </Text>
      ))}
    </Text>
  );
}
