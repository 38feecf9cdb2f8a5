// Lays the debugging screen out for the terminal's size.

import { type StopView, viewStop } from "../src/debugger/view.ts";
import { boxed, type Content, type Size } from "./draw/box.ts";
import { helpLines } from "./draw/help.ts";
import { beside, type Line, piece } from "./draw/line.ts";
import { hintLine, hintsFor, reductionLine, statusLine, timelineLine } from "./draw/strips.ts";
import type { Workbench } from "./workbench.ts";

const SIDE_BY_SIDE_WIDTH = 72;
/** From this height on, the console has a pane of its own. */
const ROOMY_HEIGHT = 32;
const CONSOLE_HEIGHT = 9;

export function drawWorkbench(bench: Workbench, { width, height }: Size): Line[] {
  const { prompt, pager } = bench;
  const stop = viewStop(bench.session);
  const [status, hints] = [statusLine(bench, stop, width), hintLine(hintsFor(bench), width)];
  if (pager) return [status, ...drawPager(bench, pager, { width, height: height - 2 }), hints];
  const choices = prompt?.choices.length ? [piece(` ${prompt.choices.join("  ")}`, "accent")] : undefined;
  const footer = [reductionLine(stop, width), choices ?? timelineLine(stop, width), prompt?.draw(width) ?? hints];
  return [status, ...drawBody(bench, stop, { width, height: height - 1 - footer.length }), ...footer];
}

function drawPager({ transcript }: Workbench, pager: NonNullable<Workbench["pager"]>, room: Size): Line[] {
  const title = pager.shows === "help" ? "Keys" : "Console";
  return boxed({ ...room, title, focused: true, slim: room.width < SIDE_BY_SIDE_WIDTH }, ({ width, height }) => {
    const lines = pager.shows === "help" ? helpLines(width) : transcript.lines(width);
    pager.top = Math.max(0, Math.min(pager.top, lines.length - height));
    return { lines: lines.slice(pager.top), note: pager.top + height < lines.length ? "↓ more" : undefined };
  });
}

function drawBody(bench: Workbench, stop: StopView, { width, height }: Size): Line[] {
  const { transcript, focus } = bench;
  const slim = width < SIDE_BY_SIDE_WIDTH;
  const roomy = !slim && height >= ROOMY_HEIGHT;
  const pane = (name: "code" | "memory", size: Size): Line[] =>
    boxed({ ...size, slim, title: name === "code" ? "Code" : "Memory", focused: focus === name }, (inner) =>
      bench[name].draw(inner, focus === name, stop),
    );
  const messages = (size: Size): Line[] =>
    boxed({ ...size, slim: !roomy, title: "Console" }, (inner) => consoleContent(bench, inner, roomy));

  // The memory keeps at least as much of the width as its pictures need.
  const left = Math.round(Math.max(width * 0.4, Math.min(bench.code.naturalWidth + 2, width * 0.52)));
  if (roomy) {
    const code = [
      ...pane("code", { width: left, height: height - CONSOLE_HEIGHT }),
      ...messages({ width: left, height: CONSOLE_HEIGHT }),
    ];
    return beside(code, pane("memory", { width: width - left, height }));
  }
  const said = transcript.hasNews ? Math.min(transcript.lines(width).length + 1, Math.max(2, height >> 1)) : 0;
  const rest = height - said;
  const upper = Math.round(rest * (bench.session.error ? 0.7 : focus === "code" ? 0.5 : 0.3));
  const panes = slim
    ? [...pane("code", { width, height: upper }), ...pane("memory", { width, height: rest - upper })]
    : beside(pane("code", { width: left, height: rest }), pane("memory", { width: width - left, height: rest }));
  return [...panes, ...messages({ width, height: said })];
}

function consoleContent({ transcript }: Workbench, { width, height }: Size, keepsOld: boolean): Content {
  const lines = transcript.lines(width, keepsOld ? height : 0);
  if (lines.length === 0) {
    return { lines: [[piece(" Press : to evaluate an expression or change a variable.", "faint")]] };
  }
  // The start of a complaint says the most; of anything else, such as a log, the end does.
  return { lines: !keepsOld && lines[0]?.[0]?.style === "error" ? lines : lines.slice(-height) };
}
