// The program: its dialect and given values, the editor, its problems, and what the next command will do.

import { type ReactElement, useLayoutEffect, useRef } from "react";
import { DIALECTS } from "../../src/dialects/index.ts";
import { type Diagnostic, summarize } from "../../src/source/diagnostic.ts";
import { lineOf } from "../../src/source/source.ts";
import { Editor } from "../editor/editor.ts";
import { FOCUSED } from "../state/focus.ts";
import { usePage } from "../state/page.ts";
import { CONTROLS, spellGiven } from "../state/reading.ts";
import { Field } from "./field.tsx";
import { GivenTrouble } from "./givenTrouble.tsx";
import { Prose } from "./prose.tsx";
import { Story } from "./story.tsx";

const MAX_PROBLEMS = 50;

export function CodePane(): ReactElement {
  const page = usePage();
  const { diagnostics, trouble, fitting } = page.program.reading;
  const [holder, editor] = [useRef<HTMLDivElement>(null), useRef<Editor>(undefined)];
  useLayoutEffect(() => {
    const made = new Editor(holder.current as HTMLElement, page);
    editor.current = made;
    // With no program, what is typed can only be meant as one. The dialog that opened it has yet to let go.
    if (page.program.work.text === "") setTimeout(() => page.dialog || made.view.focus());
    return () => made.view.destroy();
  }, [page, holder, editor]);
  useLayoutEffect(() => editor.current?.update());
  return (
    <section className="pane code" aria-label="Code">
      <Settings />
      <GivenTrouble />
      <div className="editor" ref={holder} />
      <div className="problems" aria-live="polite">
        {fitting && (
          <p className="problem offer">
            This is a valid {fitting.name} program.
            <button type="button" className="tool framed" onClick={() => page.program.revise({ dialect: fitting.id })}>
              Read it as {fitting.name}
            </button>
          </p>
        )}
        {trouble && (
          <p className="problem error">
            <Prose text={trouble} />
          </p>
        )}
        {diagnostics.slice(0, MAX_PROBLEMS).map((each) => (
          <Problem
            key={each.span.start + each.message}
            problem={each}
            onPick={() => editor.current?.select(each.span)}
          />
        ))}
      </div>
      <Story />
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
  const { program } = usePage();
  const { dialect, given, typedGiven } = program.work;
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
      <label className="given" htmlFor={FOCUSED.given}>
        Given
        <Field
          id={FOCUSED.given}
          value={typedGiven ?? spellGiven(given)}
          aria-invalid={program.givenTrouble !== undefined}
          placeholder="as in n=5"
          title="Values that the program starts with"
          onChange={({ target }) => program.typeGiven(target.value)}
          onBlur={() => program.takeGiven()}
          onEnter={(field) => field.blur()}
        />
      </label>
    </div>
  );
}
