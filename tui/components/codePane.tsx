// The code pane: the source in colour, with the current command, breakpoints, run counts and any error.

import { Fragment, memo, type ReactElement, type ReactNode, useMemo } from "react";
import { currentLine, runsOnLine } from "../../src/console/report.ts";
import { lineOf, lineSpan, type Source, type Span } from "../../src/source/source.ts";
import { cellWidth, sliceCells } from "../../src/source/text.ts";
import { Highlighter } from "../../src/syntax/highlight.ts";
import { useWorkbench } from "../state/useWorkbench.tsx";
import { type Look, lookOfToken, useTheme } from "../theme.ts";
import { Rows } from "./consolePane.tsx";
import { Pane } from "./pane.tsx";
import { Text, visible } from "./text.tsx";
import { gutterOf, MEASURED, useCodeWindow } from "./useCodeWindow.ts";
import { useRoom } from "./windows.ts";

export function CodePane(): ReactElement {
  const [bench, pane, { marks }] = [useWorkbench(), useRoom(), useTheme()];
  const { session, code } = bench;
  const { error, current, breakpoints } = session;
  const { source, dialect } = session.program;
  const highlighter = useMemo(() => new Highlighter(source, dialect), [source, dialect]);
  const { lines, left, room, notes } = useCodeWindow(pane);
  const focused = bench.focus === "code";
  const gutter = gutterOf(bench);
  const [due, lit] = [error?.span ?? current?.span, bench.cause?.span];
  const signs = new Map(
    breakpoints.onCommands.map((each) => [
      breakpoints.lineOf(each),
      each.log ? marks.log : each.condition || each.hits ? marks.conditional : marks.breakpoint,
    ]),
  );
  const range = code.lines > pane.height && `${lines[0]}${marks.dash}${lines.at(-1)} of ${code.lines}`;
  return (
    <Pane room={pane} title="Code" focused={focused} notes={[left > 0 && `from column ${left + 1}`, range]}>
      {lines.map((line) => {
        const [whole, runs] = [lineSpan(source, line), runsOnLine(session, line)];
        const marked = [lit, due].find((span) => span && span.start < whole.end && span.end > whole.start);
        return (
          <Fragment key={line}>
            <CodeLine
              sign={signs.get(line) ?? " "}
              pointer={
                current && line === currentLine(session)
                  ? "current"
                  : line === (focused ? code.line : bench.answerLine)
                    ? "cursor"
                    : undefined
              }
              number={`${line}`.padStart(gutter.numbers)}
              runs={(runs ? brief(runs) + marks.times : "").padStart(gutter.counts)}
              failed={error !== undefined}
              look={marked === lit && lit ? "lit" : error ? "failing" : "current"}
              {...{ marked, source, highlighter, line, left, room }}
            />
            {error && line === lineOf(source, error.span) && <Rows rows={notes} />}
          </Fragment>
        );
      })}
    </Pane>
  );
}

interface LineProps {
  readonly sign: string;
  readonly pointer: "current" | "cursor" | undefined;
  readonly number: string;
  readonly runs: string;
  readonly failed: boolean;
  /** The selected cause, the current command, or the place of the error, if it touches this line. */
  readonly marked: Span | undefined;
  readonly look: Look;
  readonly source: Source;
  readonly highlighter: Highlighter;
  readonly line: number;
  readonly left: number;
  readonly room: number;
}

const CodeLine = memo((props: LineProps): ReactElement => {
  const { marks, ascii } = useTheme();
  const { sign, pointer, number, runs, failed } = props;
  return (
    <Text>
      <Text look="error">{sign}</Text>
      <Text look={failed && pointer === "current" ? "error" : "marker"}>{pointer ? marks[pointer] : " "}</Text>
      <Text look={pointer === "cursor" ? "selected" : pointer ? "strong" : "faint"}>{number}</Text>
      <Text look="accent">{runs}</Text> {tokensOf(props, ascii)}
    </Text>
  );
});

/** The part of a line that is in view, and one cell more, so that Ink marks a line that goes on. */
function tokensOf({ source, highlighter, line, left, room, marked, look }: LineProps, ascii: boolean): ReactNode[] {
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
    const shown = sliceCells(text, -column, room + 1 - column);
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
