// Text in one of the theme's looks. All that is drawn passes through here, so no control character reaches the terminal.

import { Text as InkText, type TextProps } from "ink";
import type { ReactElement, ReactNode } from "react";
import { printable } from "../../src/entry/language.ts";
import { type Look, useTheme } from "../theme.ts";

interface Props {
  readonly look?: Look | undefined;
  readonly wrap?: TextProps["wrap"];
  readonly children: ReactNode;
}

/** Text as it will be shown: a control character becomes its picture, such as `␛`, or in ASCII a `?`. */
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

/** Several rows in one Ink element, which is cheaper than one each. They are not cut, so they have to fit. */
export function Lines({ look, lines }: { readonly look: Look; readonly lines: readonly string[] }): ReactElement {
  const { looks, ascii } = useTheme();
  return <InkText {...looks[look]}>{lines.map((line) => `${visible(line, ascii)}\n`).join("")}</InkText>;
}

export type Spot = readonly [look: Look, mark: string];

/** A row given mark by mark. Neighbours that look alike share a `Text`, since Ink pays for each. */
export function Spots({ spots, wrap }: Pick<Props, "wrap"> & { readonly spots: readonly Spot[] }): ReactElement {
  const runs: [Look, string][] = [];
  for (const [look, mark] of spots) {
    const last = runs.at(-1);
    if (last?.[0] === look) last[1] += mark;
    else runs.push([look, mark]);
  }
  return (
    <Text wrap={wrap}>
      {runs.map(([look, text], at) =>
        look === "plain" ? (
          text
        ) : (
          <Text key={at} look={look}>
            {text}
          </Text>
        ),
      )}
    </Text>
  );
}
