// The keys, and the dialect's grammar.

import type { ReactElement } from "react";
import { KEY_GROUPS } from "../state/keys.ts";
import { usePage } from "../state/page.ts";
import { Dialog } from "./dialog.tsx";

const CAPS: Readonly<Record<string, string>> = {
  ArrowLeft: "←",
  ArrowRight: "→",
  ArrowUp: "↑",
  ArrowDown: "↓",
  Escape: "Esc",
  " ": "Space",
};

export function HelpDialog(): ReactElement {
  const { name, reference } = usePage().bench.reading.dialect;
  return (
    <Dialog title="Keys" className="helping">
      <p className="lead">They work whenever you are not typing. A capital goes backwards.</p>
      <div className="keys">
        {Object.entries(KEY_GROUPS).map(([title, bindings]) => (
          <div key={title}>
            <h3>{title}</h3>
            <dl>
              {bindings.map(([help, keys]) => (
                <div key={help}>
                  <dt>
                    {Object.keys(keys).map((key) => (
                      <kbd key={key}>{CAPS[key] ?? key}</kbd>
                    ))}
                  </dt>
                  <dd translate="yes">{help}</dd>
                </div>
              ))}
            </dl>
          </div>
        ))}
      </div>
      <details>
        <summary>The grammar of {name}</summary>
        <pre>{reference}</pre>
      </details>
    </Dialog>
  );
}
