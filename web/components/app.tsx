// The whole page.

import { type ReactElement, useEffect, useState, useSyncExternalStore } from "react";
import { IconButton } from "../pictures/icon.tsx";
import { type Dialog, type Page, PageContext, usePage } from "../state/page.ts";
import { BreakpointDialog } from "./breakpointDialog.tsx";
import { CodePane } from "./codePane.tsx";
import { CopyDialog, DeleteDialog, EncodingDialog, LeaveDialog, RenameDialog } from "./draftDialogs.tsx";
import { Header } from "./header.tsx";
import { HelpDialog } from "./helpDialog.tsx";
import { LinkDialog } from "./linkDialog.tsx";
import { MemoryPane } from "./memoryPane.tsx";
import { OpenDialog } from "./openDialog.tsx";
import { Prose } from "./prose.tsx";
import { SpecDialog } from "./specDialog.tsx";
import { ChangeDialog } from "./suspects.tsx";
import { Tabs } from "./tabs.tsx";
import { Transport } from "./transport.tsx";

export function App({ page }: { readonly page: Page }): ReactElement {
  const { session, program, dialog } = page;
  useSyncExternalStore(session.changes.subscribe, session.changes.version);
  return (
    <PageContext value={page}>
      <Header />
      <main>
        <Transport />
        <CodePane key={program.opened} />
        <MemoryPane />
        <Tabs />
        <Notice />
      </main>
      {dialog && <OpenedDialog key={dialog.kind} dialog={dialog} />}
      <DropZone />
    </PageContext>
  );
}

function OpenedDialog({ dialog }: { readonly dialog: Dialog }): ReactElement {
  switch (dialog.kind) {
    case "open":
      return <OpenDialog />;
    case "help":
      return <HelpDialog />;
    case "link":
      return <LinkDialog address={dialog.address} />;
    case "breakpoint":
      return <BreakpointDialog line={dialog.line} />;
    case "rename":
      return <RenameDialog draft={dialog.draft} />;
    case "delete":
      return <DeleteDialog id={dialog.id} name={dialog.name} />;
    case "leave":
      return <LeaveDialog proceed={dialog.proceed} />;
    case "spec":
      return <SpecDialog />;
    case "change":
      return <ChangeDialog {...dialog} />;
    case "encoding":
      return <EncodingDialog />;
    case "copy":
      return <CopyDialog />;
  }
}

function Notice(): ReactElement | undefined {
  const { session } = usePage();
  return (
    session.notice && (
      <div className={session.notice.isError ? "notice bad" : "notice"} role="alert">
        <Prose text={session.notice.text} />
        <IconButton icon="close" label="Dismiss" shortcut="Esc" onClick={() => session.tell(undefined)} />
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
