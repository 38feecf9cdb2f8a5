// The line being typed. When it is too long, its start gives way, so that the cursor stays in view.

import { Box } from "ink";
import type { ReactElement } from "react";
import type { Prompt } from "../state/prompt.ts";
import { useScreen } from "../terminal/hooks.ts";
import { useTheme } from "../theme.ts";
import { Text } from "./text.tsx";

export function PromptLine({ prompt }: { readonly prompt: Prompt }): ReactElement {
  const { width } = useScreen();
  const { marks } = useTheme();
  const { label, fallback } = prompt.request;
  // Four characters a cell are enough to fill the line, and a frame must not measure the whole of a long paste.
  const most = width * 4;
  const before = prompt.before.slice(-most).replaceAll("\n", marks.newline);
  const after = prompt.after.slice(0, most).replaceAll("\n", marks.newline);
  const under = after.slice(0, prompt.under.length);
  return (
    <Box flexShrink={0}>
      <Text wrap="truncate-start">
        <Text look="title"> {label} </Text>
        {before}
        <Text look="selected">{under || " "}</Text>
      </Text>
      <Box flexGrow={1} flexBasis={0}>
        <Text>
          {after.slice(under.length)}
          {fallback && before + after === "" && <Text look="faint"> Enter for {fallback}</Text>}
        </Text>
      </Box>
    </Box>
  );
}

/** What Tab found, when it found several things. */
export function Choices({ prompt }: { readonly prompt: Prompt }): ReactElement {
  return <Text look="accent"> {prompt.choices.join("  ")}</Text>;
}
