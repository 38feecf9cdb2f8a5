// The debugging screen.

import { Box } from "ink";
import type { ReactElement } from "react";
import { viewStop } from "../../src/debugger/view.ts";
import type { Program } from "../../src/syntax/program.ts";
import { useWorkbench } from "../state/useWorkbench.ts";
import type { Surroundings } from "../state/workbench.ts";
import type { Size, Terminal } from "../terminal/terminal.ts";
import { CodePane } from "./codePane.tsx";
import { ConsolePane } from "./consolePane.tsx";
import { framesOf, isSlim } from "./frames.ts";
import { Header } from "./header.tsx";
import { HintLine } from "./hintLine.tsx";
import { MemoryPane } from "./memory/memoryPane.tsx";
import { Overlay } from "./overlay.tsx";
import { PromptLine } from "./promptLine.tsx";
import { Reduction } from "./reduction.tsx";
import { Text } from "./text.tsx";
import { Timeline } from "./timeline.tsx";

interface Props {
  readonly terminal: Terminal;
  readonly size: Size;
  readonly program: Program;
  readonly load: Surroundings["load"];
}

export function Debugging({ terminal, size, program, load }: Props): ReactElement {
  const bench = useWorkbench(terminal, program, load);
  const { overlay, prompt, notice } = bench;
  const { width, height } = size;
  const stop = viewStop(bench.session);
  const frames = framesOf(bench, { width, height: height - 4 });
  return (
    <Box {...size} flexDirection="column" overflowY="hidden">
      <Header bench={bench} stop={stop} width={width} />
      {overlay && <Overlay bench={bench} overlay={overlay} frame={{ width, height: height - 2, slim: isSlim(size) }} />}
      {/* Hidden and not removed, so that the panes keep their places. */}
      <Box display={overlay ? "none" : "flex"} flexDirection="column" flexShrink={0}>
        <Box flexDirection={isSlim(size) ? "column" : "row"}>
          <Box flexDirection="column" flexShrink={0}>
            <CodePane bench={bench} frame={frames.code} />
            {frames.roomy && <ConsolePane bench={bench} frame={frames.console} />}
          </Box>
          <MemoryPane bench={bench} stop={stop} frame={frames.memory} />
        </Box>
        {!frames.roomy && <ConsolePane bench={bench} frame={frames.console} />}
        <Reduction stages={stop.reduction.map(bench.worded)} failed={stop.failed} width={width} />
        {prompt?.choices.length ? (
          <Text look="accent"> {prompt.choices.join("  ")}</Text>
        ) : (
          <Timeline stop={stop} width={width} />
        )}
      </Box>
      {prompt ? (
        <PromptLine prompt={prompt} width={width} />
      ) : (
        <HintLine hints={bench.hints} notice={notice} width={width} />
      )}
    </Box>
  );
}
