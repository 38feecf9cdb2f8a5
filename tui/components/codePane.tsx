// The code pane: the source in colour, with the current command, breakpoints, run counts, claims and any error.

import { memo, type ReactElement, type ReactNode, useMemo } from "react";
import { type ClaimView, runsOnLine } from "../../src/entry/debugging.ts";
import {
  cellWidth,
  Highlighter,
  type Inputs,
  lineOf,
  lineSpan,
  oneLine,
  type Source,
  type Span,
  sliceCells,
  spellValue,
} from "../../src/entry/language.ts";
import type { ClaimStatus } from "../../src/entry/running.ts";
import { useStop, useUi } from "../state/useUi.tsx";
import { LOOK_OF_CLAIM, type Look, lookOfToken, useTheme } from "../theme.ts";
import { Rows } from "./consolePane.tsx";
import { Pane } from "./pane.tsx";
import { Region } from "./region.tsx";
import { Text, visible } from "./text.tsx";
import { gutterOf, HANG, MEASURED, problemInCode, useCodeWindow, waitingCall } from "./useCodeWindow.ts";
import { useRoom } from "./windows.ts";

export function CodePane(): ReactElement {
  const [ui, pane, { marks, worded }] = [useUi(), useRoom(), useTheme()];
  const { debug, code } = ui;
  const { current, breakpoints } = debug;
  const error = problemInCode(debug);
  const claims = claimsByLine(useStop().claims);
  const { source, dialect } = debug.program;
  const highlighter = useMemo(() => new Highlighter(source, dialect), [source, dialect]);
  const { lines, left, notes } = useCodeWindow(pane);
  const given = useMemo(() => givenNote(debug.inputs, pane.width >> 1), [debug.inputs, pane.width]);
  const focused = ui.focus === "code";
  const cursorLine = focused ? code.line : ui.focus === "answer" ? ui.answer?.line : undefined;
  const gutter = gutterOf(ui);
  const [due, lit] = [error?.span ?? current?.span, ui.cause?.span ?? waitingCall(debug)];
  const signs = new Map([
    ...ui.session.warnings
      .filter((each) => each.source === source)
      .map(({ span }) => [lineOf(source, span), marks.warning] as const),
    ...debug.suspects.marks.map(({ line }) => [line, marks.suspect] as const),
    ...breakpoints.onCommands.map((each) => {
      const sign = each.log ? marks.log : each.condition || each.hits ? marks.conditional : marks.breakpoint;
      return [breakpoints.lineOf(each), sign] as const;
    }),
  ]);
  const click = (line: number, column: number): void => {
    ui.focusOn("code");
    ui.viewports.code.hold();
    if (column < gutter.width) ui.session.toggleBreakpoint(line);
    else ui.session.pointAt(line);
  };
  const range =
    lines.length > 0 &&
    code.lines > pane.height &&
    `${lines[0]?.line}${marks.dash}${lines.at(-1)?.line} of ${code.lines}`;
  return (
    <Pane
      room={pane}
      title="Code"
      focused={focused}
      notes={[given && worded(given), left > 0 && `from column ${left + 1}`, range]}
      onClick={() => ui.focusOn("code")}
      onWheel={ui.viewports.code.scroll}
    >
      {lines.map(({ line, rows }) => {
        const [whole, runs] = [lineSpan(source, line), runsOnLine(debug, line)];
        const count = runs === undefined ? "" : brief(runs) + marks.times;
        const marked = [lit, due].find((span) => span && span.start < whole.end && span.end > whole.start);
        const isCurrent = current && line === lineOf(source, current.span);
        const pointer = isCurrent ? "current" : line === cursorLine ? "cursor" : undefined;
        return (
          <Region key={line} flexDirection="column" onClick={({ column }) => click(line, column)}>
            {rows.map((columns, at) => (
              <CodeLine
                key={at}
                sign={(at === 0 && signs.get(line)) || " "}
                pointer={at === 0 ? pointer : undefined}
                number={(at === 0 ? `${line}` : "").padStart(gutter.numbers)}
                runs={at > 0 ? " ".repeat(gutter.counts + HANG) : count.padStart(gutter.counts)}
                claim={at === 0 ? claims.get(line) : undefined}
                claimRoom={gutter.claims}
                hasRun={Boolean(runs)}
                failed={error !== undefined}
                look={marked === lit && lit ? "lit" : error ? "failing" : "current"}
                isLast={at === rows.length - 1}
                {...{ marked, source, highlighter, line, ...columns }}
              />
            ))}
            {error && line === lineOf(source, error.span) && <Rows rows={notes} />}
          </Region>
        );
      })}
    </Pane>
  );
}

/** Given values replace those that the code shows, so the pane says what they are. */
function givenNote({ given }: Inputs, width: number): string | undefined {
  const settings = [...given].map(([name, value]) => `${name}=${spellValue(value)}`);
  return given.size === 0 ? undefined : oneLine(`given ${settings.join(" ")}`, Math.max(1, width));
}

/** A line with several claims gets the mark of a broken one, or else of one that has not been reached. */
function claimsByLine(claims: readonly ClaimView[]): Map<number, ClaimStatus> {
  const order: readonly ClaimStatus[] = ["holding", "unreached", "broken"];
  const own = order.flatMap((wanted) => claims.filter(({ inSpec, status }) => !inSpec && status === wanted));
  return new Map(own.map(({ line, status }) => [line, status]));
}

interface CodeLineProps {
  readonly sign: string;
  readonly pointer: "current" | "cursor" | undefined;
  readonly number: string;
  readonly runs: string;
  readonly hasRun: boolean;
  readonly claim: ClaimStatus | undefined;
  readonly claimRoom: number;
  readonly failed: boolean;
  /** The selected cause, the current command, or the place of the error, if it touches this line. */
  readonly marked: Span | undefined;
  readonly look: Look;
  readonly source: Source;
  readonly highlighter: Highlighter;
  readonly line: number;
  readonly left: number;
  readonly room: number;
  /** No row follows with more of the line. */
  readonly isLast: boolean;
}

const CodeLine = memo((props: CodeLineProps): ReactElement => {
  const { marks, ascii } = useTheme();
  const { sign, pointer, number, runs, hasRun, claim, claimRoom, failed } = props;
  return (
    <Text>
      <Text look={sign === marks.warning ? "marker" : sign === marks.suspect ? "pointed" : "error"}>{sign}</Text>
      <Text look={failed && pointer === "current" ? "error" : "marker"}>{pointer ? marks[pointer] : " "}</Text>
      <Text look={pointer === "cursor" ? "selected" : pointer ? "strong" : "faint"}>{number}</Text>
      <Text look={hasRun ? "accent" : "faint"}>{runs}</Text>
      {claim ? <Text look={LOOK_OF_CLAIM[claim]}> {marks[claim]} </Text> : " ".repeat(claimRoom + 1)}
      {tokensOf(props, ascii)}
    </Text>
  );
});

/** The part of a line that is in view, and one cell more, so that Ink marks a line that goes on. */
function tokensOf(props: CodeLineProps, ascii: boolean): ReactNode[] {
  const { source, highlighter, line, left, room, marked, look, isLast } = props;
  const whole = lineSpan(source, line);
  const skipped = left > MEASURED ? left : 0;
  // With its marks, a cell of Hindi or Thai takes up to three characters.
  const [first, last] = [whole.start + skipped, whole.start + skipped + (left - skipped + room + 1) * 3];
  const clamp = (offset: number): number => Math.min(whole.end, Math.max(first, Math.min(last, offset)));
  const [start, end] = [clamp(marked?.start ?? 0), clamp(marked?.end ?? 0)];
  const coloured = (span: Span): (Span & { look: Look })[] =>
    highlighter.pieces(span).map((each) => ({ ...each, look: lookOfToken(each.colour) }));
  let column = skipped - left;
  return [
    ...coloured({ start: clamp(first), end: start }),
    { start, end, look },
    ...coloured({ start: end, end: clamp(last) }),
  ].map(({ start, end, look }) => {
    const text = visible(source.text.slice(start, end), ascii);
    const shown = sliceCells(text, -column, room + (isLast ? 1 : 0) - column);
    column += cellWidth(text);
    return look === "plain" || shown === "" ? (
      shown
    ) : (
      <Text key={start} look={look}>
        {shown}
      </Text>
    );
  });
}

/** A count in at most four cells. */
function brief(count: number): string {
  const power = Math.floor((`${count}`.length - 1) / 3);
  return `${Math.floor(count / 1000 ** power)}${" kMGTP".charAt(power).trim()}`;
}
