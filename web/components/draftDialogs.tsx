// The questions about drafts and saving. These are the page's own dialogs, because a sandboxed frame may not use the browser's.

import { type ReactElement, useState } from "react";
import { oneLine } from "../../src/entry/language.ts";
import { usePage } from "../state/page.ts";
import type { Draft } from "../stored/drafts.ts";
import { Button } from "./button.tsx";
import { Dialog } from "./dialog.tsx";
import { Field } from "./field.tsx";

export function RenameDialog({ draft }: { readonly draft?: Draft | undefined }): ReactElement {
  const page = usePage();
  const [name, setName] = useState((draft ?? page.program).work.name);
  const close = (): void => page.show(draft && { kind: "open" });
  const rename = (): void => {
    if (name.trim() !== "") page.rename(name.trim(), draft);
    close();
  };
  return (
    <Dialog title="Rename" className="small">
      <Field
        aria-label="Name"
        data-first
        value={name}
        maxLength={200}
        onFocus={({ target }) => target.setSelectionRange(0, name.replace(/\.\w+$/, "").length)}
        onChange={({ target }) => setName(target.value)}
        onEnter={rename}
      />
      <div className="actions">
        <Button primary onClick={rename}>
          Rename
        </Button>
        <Button onClick={close}>Cancel</Button>
      </div>
    </Dialog>
  );
}

export function DeleteDialog({ id, name }: { readonly id: string; readonly name: string }): ReactElement {
  const page = usePage();
  const close = (): void => page.show({ kind: "open" });
  return (
    <Dialog title={`Delete ${name}?`} className="small">
      <p translate="yes">It cannot be brought back.</p>
      <div className="actions">
        <Button
          onClick={() => {
            page.tab.autosave.discard(id);
            close();
          }}
        >
          Delete
        </Button>
        <Button data-first onClick={close}>
          Keep it
        </Button>
      </div>
    </Dialog>
  );
}

export function LeaveDialog({ proceed }: { readonly proceed: () => void }): ReactElement {
  const page = usePage();
  return (
    <Dialog title={`Save ${oneLine(page.program.work.name, 40)} first?`} className="small">
      <p translate="yes">
        This browser has not kept your changes. They stay under Open only until you close or reload this tab.
      </p>
      <div className="actions">
        <Button primary data-first onClick={() => page.save()}>
          Save it
        </Button>
        <Button onClick={proceed}>Open the other program</Button>
        <Button onClick={() => page.show(undefined)}>Cancel</Button>
      </div>
    </Dialog>
  );
}

export function EncodingDialog(): ReactElement {
  const page = usePage();
  const { name, text } = page.program.work;
  const unread = text.indexOf("\uFFFD");
  return (
    <Dialog title={`Save ${oneLine(name, 40)} as UTF-8?`} className="small">
      <p translate="yes">
        The file that you opened had bytes that are not UTF-8, and this page saves only UTF-8.{" "}
        {unread < 0
          ? "The text is saved as you see it."
          : `What could not be read is shown as \uFFFD, first on line ${text.slice(0, unread).split("\n").length}, and is saved as that sign. Type it again first, or keep your earlier file.`}
      </p>
      <div className="actions">
        <Button primary data-first onClick={() => page.save()}>
          Save as UTF-8
        </Button>
        <Button onClick={() => page.show(undefined)}>Cancel</Button>
      </div>
    </Dialog>
  );
}

export function CopyDialog(): ReactElement {
  const { text } = usePage().program.work;
  return (
    <Dialog title="Save your program" className="small">
      <p translate="yes">
        The site that shows this page may block downloads. If none has started, copy the program from here.
      </p>
      <textarea aria-label="Your program" readOnly data-first value={text} onFocus={({ target }) => target.select()} />
    </Dialog>
  );
}
