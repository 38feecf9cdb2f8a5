// The few keys that a beginner needs; and, folded, the others and the dialect's grammar.

import type { ReactElement } from "react";
import { ACTIONS, type ActionId, actionsOf, GROUPS, keysOf } from "../../src/entry/session.ts";
import { usePage } from "../state/page.ts";
import { Dialog } from "./dialog.tsx";

export function HelpDialog(): ReactElement {
  const { program, contents } = usePage();
  const { name, reference } = program.reading.dialect;
  const ids = actionsOf("page").filter((id) => id !== "showChange" || !contents.hidesChanges);
  return (
    <Dialog title="Keys" className="helping">
      <p className="lead" translate="yes">
        Write a program, run it, find a failing input, ask why, and mend it. The keys work whenever you are not typing.
      </p>
      <Keys className="basic" ids={ids.filter((id) => ACTIONS[id].basic)} />
      <details>
        <summary data-first>All the keys</summary>
        <div className="keys">
          {GROUPS.map((group) => (
            <div key={group}>
              <h3>{group}</h3>
              <Keys ids={ids.filter((id) => ACTIONS[id].group === group)} />
            </div>
          ))}
        </div>
      </details>
      <details>
        <summary>The grammar of {name}</summary>
        <pre>{reference}</pre>
      </details>
    </Dialog>
  );
}

function Keys({ ids, className }: { readonly ids: readonly ActionId[]; readonly className?: string }): ReactElement {
  return (
    <dl className={className}>
      {ids.map((id) => (
        <div key={id}>
          <dt>
            {keysOf(id).map((key) => (
              <kbd key={key}>{key}</kbd>
            ))}
          </dt>
          <dd translate="yes">{ACTIONS[id].help}</dd>
        </div>
      ))}
    </dl>
  );
}
