// The program: its dialect and given values, the editor, its problems, and what the next command will do.

import { type ReactElement, useLayoutEffect, useMemo, useRef } from "react";
import { DIALECTS, type Diagnostic, lineOf, summarize } from "../../src/entry/language.ts";
import { Editor } from "../editor/editor.ts";
import { usePage } from "../state/page.ts";
import { CONTROLS } from "../state/reading.ts";
import { Button } from "./button.tsx";
import { InputsField, InputTroubles } from "./inputs.tsx";
import { Prose } from "./prose.tsx";
import { Story } from "./story.tsx";
import { Suspects } from "./suspects.tsx";

const MAX_PROBLEMS = 50;

export function CodePane(): ReactElement {
  const page = usePage();
  const { diagnostics, reading, opened } = page.program;
  const { trouble, offered = [] } = reading;
  const [holder, editor] = [useRef<HTMLDivElement>(null), useRef<Editor>(undefined)];
  useLayoutEffect(() => {
    const made = new Editor(holder.current as HTMLElement, page);
    editor.current = made;
    // An empty editor takes the keyboard, once the dialog that opened it has let go.
    if (page.program.work.text === "") setTimeout(() => page.dialog || made.view.focus());
    return () => made.view.destroy();
  }, [page, holder, editor]);
  useLayoutEffect(() => editor.current?.update());
  return (
    <section className="pane code" aria-label="Code">
      <Settings />
      <InputTroubles />
      {page.tip?.opened === opened && (
        <p className="tip">
          <Prose text={page.tip.text} />
        </p>
      )}
      <div className="editor" ref={holder} />
      <div className="problems" aria-live="polite">
        {offered.length > 0 && !page.program.task && (
          <p className="problem offer">
            {offered.length === 1 && `This may be ${offered[0]?.name}.`}
            {offered.map(({ id, name }) => (
              <Button key={id} onClick={() => page.program.revise({ dialect: id })}>
                Read it as {name}
              </Button>
            ))}
          </p>
        )}
        {trouble && (
          <p className="problem error">
            <Prose text={trouble} />
          </p>
        )}
        {page.program.breakpoints.map(
          ({ line, trouble }, at) =>
            trouble && (
              <button
                type="button"
                className="problem"
                key={at}
                onClick={() => page.show({ kind: "breakpoint", line })}
              >
                <b>The breakpoint on line {line} cannot work:</b> <Prose text={trouble} />
              </button>
            ),
        )}
        {diagnostics.slice(0, MAX_PROBLEMS).map((each) => (
          <Problem
            key={each.span.start + each.message}
            problem={each}
            onPick={() => editor.current?.select(each.span)}
          />
        ))}
      </div>
      <Suspects />
      {!page.program.task && <Story />}
    </section>
  );
}

function Problem({ problem, onPick }: { readonly problem: Diagnostic; readonly onPick: () => void }): ReactElement {
  const { severity, source, span } = problem;
  return (
    <button type="button" className={`problem ${severity}`} onClick={onPick}>
      <b>
        {severity === "error" ? "Error" : "Warning"}, line {lineOf(source, span)}
      </b>{" "}
      <Prose text={summarize(problem, CONTROLS)} />
    </button>
  );
}

function Settings(): ReactElement {
  const page = usePage();
  const { program, session } = page;
  const { dialect, read, typed, spec, isSpecOff } = program.work;
  const code = session.debug?.code;
  const reads = useMemo(() => code?.instructions.some(({ node }) => node.kind === "read"), [code]);
  return (
    <div className="bar-top">
      <select
        aria-label="Dialect"
        title="Dialect"
        value={dialect ?? ""}
        onChange={({ target }) => program.revise({ dialect: target.value || null })}
      >
        <option value="">
          {dialect === null ? `${program.reading.dialect.name} (detected)` : "Detect the dialect"}
        </option>
        {DIALECTS.map(({ id, name }) => (
          <option key={id} value={id}>
            {name}
          </option>
        ))}
      </select>
      <InputsField field="given" />
      {(reads || read.length > 0 || typed?.read !== undefined) && <InputsField field="read" />}
      {spec && (
        <Button className={isSpecOff && "off"} onClick={() => page.show({ kind: "spec" })}>
          {isSpecOff ? "Spec is off" : "Spec"}
        </Button>
      )}
    </div>
  );
}
