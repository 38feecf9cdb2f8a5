// The whole page.

import { type ReactElement, useEffect, useState, useSyncExternalStore } from "react";
import { IconButton } from "../pictures/icon.tsx";
import { type Page, PageContext, usePage } from "../state/page.ts";
import { CodePane } from "./codePane.tsx";
import { Header } from "./header.tsx";
import { HelpDialog } from "./helpDialog.tsx";
import { LinkDialog } from "./linkDialog.tsx";
import { MemoryPane } from "./memoryPane.tsx";
import { OpenDialog } from "./openDialog.tsx";
import { Prose } from "./prose.tsx";
import { Tabs } from "./tabs.tsx";
import { Transport } from "./transport.tsx";

export function App({ page }: { readonly page: Page }): ReactElement {
  const { bench, dialog } = page;
  useSyncExternalStore(bench.changes.subscribe, bench.changes.version);
  return (
    <PageContext value={page}>
      <Header />
      <main>
        <Transport />
        <CodePane key={bench.opened} />
        <MemoryPane />
        <Tabs />
        <Notice />
      </main>
      {dialog?.kind === "open" && <OpenDialog />}
      {dialog?.kind === "help" && <HelpDialog />}
      {dialog?.kind === "link" && <LinkDialog address={dialog.address} />}
      <DropZone />
    </PageContext>
  );
}

function Notice(): ReactElement | undefined {
  const { bench } = usePage();
  return (
    bench.notice && (
      <div className={bench.notice.isError ? "notice bad" : "notice"} role="alert">
        <Prose text={bench.notice.text} />
        <IconButton icon="close" label="Dismiss" shortcut="Esc" onClick={() => bench.say(undefined)} />
      </div>
    )
  );
}

function DropZone(): ReactElement | false {
  const page = usePage();
  const [isOver, setOver] = useState(false);
  useEffect(() => {
    const listen = (event: DragEvent): void => {
      if (!event.dataTransfer?.types.includes("Files")) return;
      event.preventDefault();
      setOver(event.type === "dragover");
      if (event.type === "drop") page.openFile(event.dataTransfer.files[0]);
    };
    const listening = new AbortController();
    for (const type of ["dragover", "dragleave", "drop"] as const)
      addEventListener(type, listen, { signal: listening.signal });
    return () => listening.abort();
  }, [page]);
  return isOver && <div className="drop-zone">Drop the program to open it</div>;
}
