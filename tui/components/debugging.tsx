// The debugging screen.

import { Box } from "ink";
import type { ReactElement } from "react";
import { hintsOf } from "../state/hints.ts";
import { useStop, useUi } from "../state/useUi.tsx";
import { useScreen } from "../terminal/hooks.ts";
import { AnswerPane } from "./answers/answerPane.tsx";
import { CallsPane } from "./callsPane.tsx";
import { CodePane } from "./codePane.tsx";
import { ConsolePane, News } from "./consolePane.tsx";
import { Header } from "./header.tsx";
import { HintLine } from "./hintLine.tsx";
import { MemoryPane } from "./memory/memoryPane.tsx";
import { OutputPane } from "./outputPane.tsx";
import { Overlay } from "./overlay.tsx";
import { Problem } from "./problem.tsx";
import { Choices, PromptLine } from "./promptLine.tsx";
import { Suspects } from "./suspects.tsx";
import { Timeline } from "./timeline.tsx";
import { naturalWidth } from "./useCodeWindow.ts";
import { Working } from "./working.tsx";

export function Debugging(): ReactElement {
  const [ui, stop] = [useUi(), useStop()];
  const { width, height, slim } = useScreen();
  const { overlay, prompt, focus, answer } = ui;
  const roomy = !slim && height >= (answer ? 50 : 36);
  const crowded = answer && stop.failed && height < 30;
  // Where the panes are stacked, the memory grows while it has the keys. Side by side, the code takes what it needs.
  const [code, data] = slim
    ? [
        { flexGrow: 3, flexBasis: 0 },
        { flexGrow: focus === "memory" ? 7 : stop.output ? 4 : 3, flexBasis: 0 },
      ]
    : [{ width: naturalWidth(ui, width), flexShrink: 0 }, { flexGrow: 1 }];
  return (
    <>
      <Header />
      {overlay && <Overlay pager={overlay} />}
      {/* Hidden and not removed, so that the panes keep their places. */}
      <Box display={overlay ? "none" : "flex"} flexDirection="column" flexGrow={1} flexBasis={0}>
        <Box flexDirection={slim ? "column" : "row"} flexGrow={1} flexBasis={0}>
          <Box key={`code ${slim}`} flexDirection="column" {...code}>
            <CodePane />
            {roomy && <ConsolePane />}
          </Box>
          <Box
            key={`data ${slim}`}
            display={slim && answer && focus !== "memory" && focus !== "output" ? "none" : "flex"}
            flexDirection="column"
            {...data}
          >
            <MemoryPane />
            {(stop.stack.depth > 0 || stop.stack.returned) && <CallsPane stack={stop.stack} />}
            {stop.output && <OutputPane output={stop.output} />}
          </Box>
        </Box>
        {!roomy && <News />}
        <Problem />
        <Suspects />
        {!(crowded && !ui.debug.error) && <Working />}
        {answer && <AnswerPane answer={answer} />}
        {prompt?.choices.length ? <Choices prompt={prompt} /> : !crowded && <Timeline />}
      </Box>
      {prompt ? <PromptLine prompt={prompt} /> : <HintLine hints={hintsOf(ui)} remark={ui.remark} />}
    </>
  );
}
