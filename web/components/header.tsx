// The program's name, and what can be done with it as a whole.

import { type ReactElement, useEffect } from "react";
import { IconButton } from "../pictures/icon.tsx";
import { usePage } from "../state/page.ts";
import { NEW_NAME } from "../state/reading.ts";
import { download } from "./download.ts";

function switchTheme(): void {
  const { style } = document.documentElement;
  const isDark = style.colorScheme ? style.colorScheme === "dark" : matchMedia("(prefers-color-scheme: dark)").matches;
  style.colorScheme = isDark ? "light" : "dark";
}

export function Header(): ReactElement {
  const page = usePage();
  const { bench, keeper } = page;
  const { name, text } = bench.work;
  useEffect(() => {
    document.title = `${name} · impdb`;
  }, [name]);
  const stem = name === NEW_NAME ? name.replace(/\..*/, "") : name;
  const save = (): void => download(stem.includes(".") ? stem : stem + bench.reading.dialect.extensions[0], text);
  return (
    <header>
      <h1 aria-label="impdb">
        <svg viewBox="0 0 24 24" aria-hidden="true">
          <rect width="24" height="24" rx="6" />
          <path d="M10.5 7v10L4 12zM13.5 7v10l6.5-5z" />
        </svg>
        <span>impdb</span>
      </h1>
      <span className="file">{name}</span>
      <span className={keeper.isRefused ? "kept refused" : "kept"}>
        {keeper.isRefused ? "This browser keeps no draft: use Save" : keeper.draftId && "Draft kept in this browser"}
      </span>
      <IconButton icon="open" label="Open" shortcut="o" onClick={() => page.show({ kind: "open" })}>
        <span>Open</span>
      </IconButton>
      <IconButton icon="save" label="Save" onClick={save}>
        <span>Save</span>
      </IconButton>
      <IconButton icon="link" label="Link to this step" shortcut="L" className="framed" onClick={() => page.share()}>
        <span>Link to this step</span>
      </IconButton>
      <IconButton icon="theme" label="Light or dark" onClick={switchTheme} />
      <IconButton icon="help" label="Help" shortcut="?" onClick={() => page.show({ kind: "help" })} />
    </header>
  );
}
