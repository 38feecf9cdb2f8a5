// All that can be opened: a file, a draft, the page's own program, or an example.

import { type ReactElement, useRef } from "react";
import { byExtension, oneLine } from "../../src/entry/language.ts";
import type { Sample } from "../contents.ts";
import { Icon, IconButton } from "../pictures/icon.tsx";
import { usePage } from "../state/page.ts";
import { NEW_NAME } from "../state/reading.ts";
import type { StoredDraft } from "../stored/drafts.ts";
import { newWork } from "../stored/work.ts";
import { Dialog } from "./dialog.tsx";

export function OpenDialog(): ReactElement {
  const page = usePage();
  const { tab, contents } = page;
  const { program, examples } = contents;
  const picker = useRef<HTMLInputElement>(null);
  return (
    <Dialog title="Open a program" className="opening">
      <p className="lead" translate="yes">
        Step through it forwards and backwards, watch its memory, and ask any value where it came from.
      </p>
      <div className="actions">
        <button type="button" className="tool framed" data-first onClick={() => picker.current?.click()}>
          <Icon name="open" /> Choose a file
        </button>
        <button type="button" className="tool framed" onClick={() => page.openOwn(newWork(NEW_NAME, ""))}>
          Write a new one
        </button>
        {program && (
          <button type="button" className="tool framed" onClick={() => page.leave(() => tab.open(program))}>
            {oneLine(program.name, 30)}, as published
          </button>
        )}
        <span className="kind">Or drop a file anywhere. Nothing leaves this computer.</span>
        <input ref={picker} type="file" hidden onChange={({ target }) => page.openFile(target.files?.[0])} />
      </div>
      <Drafts />
      <Examples title="Examples in textbook IMP" examples={examples.filter(isTextbook)} />
      <Examples title="Examples in its dialects" examples={examples.filter((each) => !isTextbook(each))} />
    </Dialog>
  );
}

const isTextbook = ({ name }: Sample): boolean => byExtension(name)?.id === "imp";

function Examples({ title, examples }: { readonly title: string; readonly examples: readonly Sample[] }): ReactElement {
  const page = usePage();
  return (
    <>
      <h3>{title}</h3>
      <ul className="choices">
        {examples.map((example) => (
          <li key={example.name}>
            <button type="button" onClick={() => page.openExample(example)}>
              <b translate="yes">{example.summary}</b>{" "}
              <span className="kind">
                {example.name} · {example.dialect}
              </span>
            </button>
          </li>
        ))}
      </ul>
    </>
  );
}

function Drafts(): ReactElement | false {
  const { store, unstored } = usePage().tab.autosave;
  const stored = store.list();
  return (
    unstored.length + stored.length > 0 && (
      <>
        <h3>Your drafts</h3>
        <ul className="choices drafts">
          {unstored.map(({ draft }) => (
            <DraftChoice key={draft.id} entry={{ id: `${draft.id}`, draft }} isUnstored />
          ))}
          {stored.map((entry) => (
            <DraftChoice key={entry.id} entry={entry} />
          ))}
        </ul>
      </>
    )
  );
}

function DraftChoice(props: { readonly entry: StoredDraft; readonly isUnstored?: boolean }): ReactElement {
  const page = usePage();
  const { id, draft, trouble } = props.entry;
  const name = draft ? oneLine(draft.work.name, 40) : "a draft";
  return (
    <li>
      {draft ? (
        <button type="button" onClick={() => page.leave(() => page.tab.openDraft(draft))}>
          <b>{name}</b>{" "}
          {props.isUnstored ? (
            <span className="kind refused">Not kept: open it, and use Save</span>
          ) : (
            <span className="kind">
              {new Date(draft.saved).toLocaleString(undefined, { dateStyle: "medium", timeStyle: "short" })}
            </span>
          )}{" "}
          <code className="kind">{oneLine(draft.work.text, 60)}</code>
        </button>
      ) : (
        <p className="kind">{trouble}</p>
      )}
      {draft && (
        <IconButton icon="edit" label={`Rename ${name}`} onClick={() => page.show({ kind: "rename", draft })} />
      )}
      <IconButton icon="close" label={`Delete ${name}`} onClick={() => page.show({ kind: "delete", id, name })} />
    </li>
  );
}
