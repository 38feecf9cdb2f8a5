// One variable, of the program or of a call: a value, a collection's card, or another name for some other variable.

import { type ReactElement, use, useMemo } from "react";
import { type VariableView, variableNote } from "../../src/entry/debugging.ts";
import { ActionsContext, Box, classes, type Subject, SubjectContext, Was } from "./box.tsx";
import { Collection } from "./collection.tsx";

interface Props {
  readonly view: VariableView;
  readonly bars: boolean;
  /** The chosen frame's variables, some of which may stand for this one. */
  readonly aliases: readonly VariableView[];
  /** The variables that are drawn in the same frame. */
  readonly neighbours: readonly VariableView[];
}

export function Variable({ view, bars, aliases, neighbours }: Props): ReactElement {
  const { key, name, standsFor } = view;
  // One of the program's own that a call's local hides can still be named at depth 0, unless a block hides it there.
  const depth = view.depth ?? (view.isHidden ? 0 : undefined);
  const isHidden =
    view.depth === undefined ? neighbours.some((each) => each !== view && each.name === name) : view.isHidden === true;
  const subject = useMemo<Subject>(() => ({ key, name, depth, isHidden }), [key, name, depth, isHidden]);
  const tags = aliases
    .filter((each) => each.standsFor?.key === key)
    .map((each) => (
      <span className="alias-tag" key={each.key} title={`In the chosen call, ${each.name} stands for ${name}`}>
        as {each.name}
      </span>
    ));
  const named = (picture: ReactElement): ReactElement => (
    <div className={classes("scalar", isHidden && "hidden")}>
      <span className="name">{name}</span>
      {picture}
    </div>
  );
  return (
    <SubjectContext value={subject}>
      {standsFor ? (
        named(<Alias view={view} />)
      ) : "cells" in view ? (
        <Collection {...{ view, bars }}>{tags}</Collection>
      ) : (
        named(
          <>
            <Box value={view} />
            {tags}
            {isHidden ? <span className="was">hidden</span> : <Was value={view} />}
          </>,
        )
      )}
    </SubjectContext>
  );
}

/** A `var` parameter has no value of its own, so it points to the variable that has. */
function Alias({ view }: Pick<Props, "view">): ReactElement {
  const actions = use(ActionsContext);
  const { name, depth, isHidden, standsFor, read, written } = view;
  const words = `${name} ${variableNote(view)}`;
  return (
    <button
      type="button"
      className={classes("box alias", written && "written", read && "read")}
      data-expression={name}
      data-depth={depth}
      disabled={isHidden}
      title={words}
      aria-label={"text" in view ? `${words}, which is ${view.text}` : words}
      onClick={() => actions?.ask(name, depth)}
    >
      <span>
        → {standsFor?.name}
        {"text" in view && ` = ${view.text}`}
        {standsFor?.call && <small> of {standsFor.call}</small>}
      </span>
    </button>
  );
}
