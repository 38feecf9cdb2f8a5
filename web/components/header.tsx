// The program's name, and what can be done with it as a whole.

import { type ReactElement, useEffect } from "react";
import { classes } from "../pictures/box.tsx";
import { IconButton } from "../pictures/icon.tsx";
import { act } from "../state/keys.ts";
import { usePage } from "../state/page.ts";
import type { DraftStatus } from "../stored/autosave.ts";
import { switchTheme } from "../stored/theme.ts";

const STATUS_WORDS: Readonly<Record<DraftStatus, string>> = {
  unchanged: "",
  kept: "Draft kept in this browser",
  refused: "This browser keeps no draft: use Save",
  deleted: "This draft was deleted in another tab: use Save",
};

export function Header(): ReactElement {
  const page = usePage();
  const { name } = page.program.work;
  useEffect(() => {
    document.title = `${name} · impdb`;
  }, [name]);
  return (
    <header>
      <h1 aria-label="impdb">
        <svg viewBox="0 0 24 24" aria-hidden="true">
          <rect width="24" height="24" rx="6" />
          <path d="M10.5 7v10L4 12zM13.5 7v10l6.5-5z" />
        </svg>
        <span>impdb</span>
      </h1>
      <button type="button" className="file" title="Rename" onClick={() => page.show({ kind: "rename" })}>
        {name}
      </button>
      <Status />
      <IconButton icon="open" label="Open" shortcut="o" onClick={() => page.show({ kind: "open" })}>
        <span>Open</span>
      </IconButton>
      <IconButton icon="save" label="Save" shortcut="Ctrl-S" onClick={() => page.save()}>
        <span>Save</span>
      </IconButton>
      <IconButton
        icon="link"
        label="Link to this step"
        shortcut="L"
        className="framed"
        onClick={() => act(page, "link")}
      >
        <span>Link to this step</span>
      </IconButton>
      <IconButton icon="theme" label="Light or dark" onClick={switchTheme} />
      <IconButton icon="help" label="Help" shortcut="?" onClick={() => page.show({ kind: "help" })} />
    </header>
  );
}

function Status(): ReactElement {
  const { program, tab } = usePage();
  const { status, draft, isAtRisk, unstored } = tab.autosave;
  const isWaiting = !isAtRisk && draft.work.text !== program.work.text;
  const isEarlierAtRisk = !isAtRisk && unstored.length > 0;
  return (
    <span className={classes("kept", (isAtRisk || isEarlierAtRisk) && "refused")}>
      {isEarlierAtRisk ? "An earlier text is not kept: see Open" : !isWaiting && STATUS_WORDS[status]}
    </span>
  );
}
