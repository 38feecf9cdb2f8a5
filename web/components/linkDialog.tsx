// The link to this step, copied if the browser allows it.

import { type ReactElement, useEffect, useState } from "react";
import { grouped, oneLine } from "../../src/entry/language.ts";
import { spellInputs } from "../state/inputs.ts";
import { usePage } from "../state/page.ts";
import { Dialog } from "./dialog.tsx";
import { Edits } from "./edits.tsx";
import { InputTroubles } from "./inputs.tsx";

export function LinkDialog({ address }: { readonly address: string }): ReactElement {
  const { program } = usePage();
  const [step] = useState(program.work.step);
  const given = spellInputs("given", program.work);
  const [isCopied, setCopied] = useState(false);
  useEffect(() => {
    // A page that is not served securely has no clipboard.
    navigator.clipboard?.writeText(address).then(
      () => setCopied(true),
      () => setCopied(false),
    );
  }, [address]);
  return (
    <Dialog title={`Link to step ${grouped(step)}`} className="small">
      <input aria-label="Link" readOnly data-first value={address} onFocus={({ target }) => target.select()} />
      <p role="status">
        <b>{isCopied ? "Copied." : "Copy it, and send it."}</b> The program,{" "}
        {given && (
          <>
            the given <code>{oneLine(given, 200)}</code>,{" "}
          </>
        )}
        {program.work.spec && (program.work.isSpecOff ? "the spec (which is off), " : "the spec, ")}
        your breakpoints and the step are all inside the link.
      </p>
      <InputTroubles />
      <Edits holder="The link" />
      {location.protocol === "file:" && (
        <p className="remark">
          This page is a file on your computer, so the link opens only here. Someone with their own copy can add the
          part from # on to its address; or put the page on any web server.
        </p>
      )}
    </Dialog>
  );
}
