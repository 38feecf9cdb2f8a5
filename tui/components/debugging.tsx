// The debugging screen.

import { Box } from "ink";
import type { ReactElement } from "react";
import { viewStop } from "../../src/debugger/view.ts";
import type { Program } from "../../src/syntax/program.ts";
import { hintsOf } from "../state/hints.ts";
import { useWorkbench } from "../state/useWorkbench.ts";
import type { Surroundings } from "../state/workbench.ts";
import { useScreen } from "../terminal/hooks.ts";
import type { Terminal } from "../terminal/terminal.ts";
import { AnswerPane } from "./answers/answerPane.tsx";
import { CodePane } from "./codePane.tsx";
import { ConsolePane, News } from "./consolePane.tsx";
import { Header } from "./header.tsx";
import { HintLine } from "./hintLine.tsx";
import { MemoryPane } from "./memory/memoryPane.tsx";
import { OutputPane } from "./outputPane.tsx";
import { Overlay } from "./overlay.tsx";
import { Choices, PromptLine } from "./promptLine.tsx";
import { Reduction } from "./reduction.tsx";
import { Timeline } from "./timeline.tsx";
import { naturalWidth } from "./useCodeWindow.ts";

interface Props {
  readonly terminal: Terminal;
  readonly program: Program;
  readonly load: Surroundings["load"];
}

export function Debugging({ terminal, program, load }: Props): ReactElement {
  const bench = useWorkbench(terminal, program, load);
  const { width, height, slim } = useScreen();
  const { overlay, prompt, focus, answer } = bench;
  const roomy = !slim && height >= (answer ? 50 : 36);
  const stop = viewStop(bench.session);
  // One above the other, the pane that is being read gets more. Side by side, the code takes what it needs, up to half.
  const [code, data] = slim
    ? [{ flexGrow: stop.failed ? 7 : 3 }, { flexGrow: focus === "memory" && !stop.failed ? 7 : 3 }]
    : [{ width: naturalWidth(bench, width), flexShrink: 0 }, { flexGrow: 1 }];
  return (
    <>
      <Header bench={bench} stop={stop} />
      {overlay && <Overlay bench={bench} pager={overlay} />}
      {/* Hidden and not removed, so that the panes keep their places. */}
      <Box display={overlay ? "none" : "flex"} flexDirection="column" flexGrow={1} flexBasis={0}>
        <Box flexDirection={slim ? "column" : "row"} flexGrow={1} flexBasis={0}>
          <Box key={`code ${slim}`} flexDirection="column" {...code}>
            <CodePane bench={bench} />
            {roomy && <ConsolePane bench={bench} />}
          </Box>
          <Box
            key={`data ${slim}`}
            display={slim && answer && focus !== "memory" && focus !== "output" ? "none" : "flex"}
            flexDirection="column"
            {...data}
          >
            <MemoryPane bench={bench} stop={stop} />
            {stop.output && <OutputPane bench={bench} output={stop.output} />}
          </Box>
        </Box>
        {answer && <AnswerPane bench={bench} answer={answer} />}
        {!roomy && <News bench={bench} />}
        <Reduction stages={stop.reduction.map(bench.worded)} failed={stop.failed} />
        {prompt?.choices.length ? <Choices prompt={prompt} /> : <Timeline stop={stop} answer={answer} />}
      </Box>
      {prompt ? <PromptLine prompt={prompt} /> : <HintLine hints={hintsOf(bench)} notice={bench.notice} />}
    </>
  );
}
