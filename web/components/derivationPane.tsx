// The derivation of the run, as the textbook draws it, with the current step lit.

import { memo, type ReactElement, useCallback, useLayoutEffect, useMemo, useRef } from "react";
import { type Sheet, type SheetLine, type Style, sheetOf } from "../../src/entry/explaining.ts";
import type { Inputs, Program } from "../../src/entry/language.ts";
import { Icon } from "../pictures/icon.tsx";
import { reveal } from "../pictures/reveal.ts";
import { download } from "../state/files.ts";
import { usePage } from "../state/page.ts";
import { Prose } from "./prose.tsx";

const STYLE_NAMES: Readonly<Record<Style, string>> = {
  small: "Small-step",
  "small-skip": "Small-step, ending in skip",
  big: "Big-step",
};

/** The most lines of a proof that is drawn as a tree. A larger one would be far too wide, so it is an outline. */
const MAX_TREE = 12;

export function DerivationPane(): ReactElement {
  const { debug } = usePage().session;
  if (debug) return <Derivation program={debug.program} inputs={debug.inputs} />;
  return <p className="body remark">A program with errors has no derivation.</p>;
}

function Derivation({ program, inputs }: { readonly program: Program; readonly inputs: Inputs }): ReactElement {
  const page = usePage();
  const { session, picture, panes } = page;
  // The small styles have no rules for blocks and calls.
  const style = panes.style ?? (program.locals ? "big" : "small");
  const sheet = useMemo(() => sheetOf(program, style, inputs), [program, style, inputs]);
  const { lines, trouble } = sheet;
  const isEdited = page.program.work.edits.length > 0;
  const lit = isEdited ? undefined : sheet.lineAt(picture.view?.stop.step ?? 0);
  const onGo = useCallback((step: number) => session.move({ kind: "goto", step }), [session]);
  const panel = useRef<HTMLDivElement>(null);
  const opened = useRef<Sheet>(undefined);
  useLayoutEffect(() => {
    for (const pane of panel.current?.querySelectorAll(".scrolls") ?? []) {
      // A tree opens on its conclusion, and follows the run from its first move on.
      const conclusion = opened.current === sheet ? null : pane.querySelector(":scope > .proof > button");
      reveal(pane, conclusion ?? (lit === undefined ? null : pane.querySelector(".lit")));
    }
    opened.current = sheet;
  }, [lit, sheet]);
  const remark = isEdited ? "This is the program's own run, without the edits of the memory." : trouble;
  const names = new Set(lines[lit ?? -1]?.text.match(/[\p{L}\p{N}_']+/gu));
  return (
    <>
      <div className="question">
        <select aria-label="Style" value={style} onChange={({ target }) => panes.derive(target.value as Style)}>
          {Object.entries(STYLE_NAMES).map(([id, name]) => (
            <option key={id} value={id}>
              {name}
            </option>
          ))}
        </select>
        <span className="kind">{remark && <Prose text={remark} />}</span>
        <button
          type="button"
          className="tool framed"
          disabled={lines.length === 0}
          onClick={() => download(`${page.program.work.name.replace(/\.[^.]*$/, "")}.tex`, sheet.latex())}
        >
          <Icon name="save" /> LaTeX
        </button>
      </div>
      <div className="derivation" ref={panel}>
        <div className={`scrolls lines ${style === "big" ? "big" : "small"}`}>
          {style === "big" && lines.length > 0 && lines.length <= MAX_TREE ? (
            <Proof {...{ lines, lit, onGo }} at={0} />
          ) : (
            lines.map((line, at) => <Line key={at} {...{ line, onGo }} isLit={at === lit} isStop={at === (lit ?? 0)} />)
          )}
        </div>
        <Legend label="Commands" entries={sheet.commands} names={names} />
        <Legend label="States" entries={sheet.states} names={names} />
      </div>
    </>
  );
}

interface LineProps {
  readonly line: SheetLine;
  readonly isLit: boolean;
  /** Whether Tab stops at this line. It stops at only one, since the keys that step reach the others. */
  readonly isStop: boolean;
  readonly onGo: (step: number) => void;
}

const Line = memo(function Line({ line, isLit, isStop, onGo }: LineProps): ReactElement {
  return (
    <button
      type="button"
      className={`judgement${isLit ? " lit" : ""}${line.continues ? " continues" : ""}`}
      aria-current={isLit}
      tabIndex={isStop ? 0 : -1}
      style={{ paddingLeft: 6 + 14 * line.depth }}
      onClick={() => onGo(line.step)}
    >
      <code>{line.text}</code> <span className="kind">{line.reason}</span>
    </button>
  );
});

interface ProofProps extends Pick<LineProps, "onGo"> {
  readonly lines: Sheet["lines"];
  readonly at: number;
  readonly lit: number | undefined;
}

function Proof({ at, ...rest }: ProofProps): ReactElement {
  const { text, reason, premises, step } = rest.lines[at] as SheetLine;
  return (
    <div className="proof">
      <div className="premises">
        {premises.map((premise) => (
          <Proof key={premise} at={premise} {...rest} />
        ))}
      </div>
      <span className="kind">{reason}</span>
      <button
        type="button"
        className={at === rest.lit ? "lit" : undefined}
        aria-current={at === rest.lit}
        onClick={() => rest.onGo(step)}
      >
        <code>{text}</code>
      </button>
    </div>
  );
}

interface LegendProps {
  readonly label: string;
  readonly entries: Sheet["states"];
  /** The names that occur in the line that is lit. */
  readonly names: ReadonlySet<string>;
}

function Legend({ label, entries, names }: LegendProps): ReactElement | false {
  return (
    entries.length > 0 && (
      // biome-ignore lint/a11y/noNoninteractiveTabindex: it scrolls, so the keyboard must reach it
      <ul className="scrolls meanings" aria-label={label} tabIndex={0}>
        {entries.map(({ name, meaning }) => (
          <Meaning key={name} {...{ name, meaning }} isLit={names.has(name)} />
        ))}
      </ul>
    )
  );
}

const Meaning = memo(function Meaning(props: Sheet["states"][number] & { readonly isLit: boolean }): ReactElement {
  return (
    <li className={props.isLit ? "lit" : undefined}>
      <b>{props.name}</b> = {props.meaning}
    </li>
  );
});
