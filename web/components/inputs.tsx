// The fields for a run's inputs, and what is wrong with them.

import { type ReactElement, useId } from "react";
import { INPUT_FIELDS, type InputField, spellInputs } from "../state/inputs.ts";
import { usePage } from "../state/page.ts";
import { Field } from "./field.tsx";
import { Prose } from "./prose.tsx";

const WORDS = {
  given: { label: "Given", placeholder: "as in n=5, a=[3,1,2]", title: "Values that the program starts with" },
  read: { label: "Read", placeholder: "as in 3, 4", title: "The values that read takes, in turn" },
} as const;

export function InputsField({ field }: { readonly field: InputField }): ReactElement {
  const [{ program }, id] = [usePage(), useId()];
  const { work } = program;
  const { label, ...hints } = WORDS[field];
  return (
    <label className="given" htmlFor={id}>
      {label}
      <Field
        id={id}
        {...hints}
        value={work.typed?.[field] ?? spellInputs(field, work)}
        aria-invalid={program.troubles[field] !== undefined}
        onChange={({ target }) => program.typeInputs(field, target.value)}
        onBlur={() => program.takeInputs(field)}
        onEnter={(input) => input.blur()}
      />
    </label>
  );
}

/** Says that what stands in a field is not in use, and which values are. */
export function InputTroubles(): ReactElement[] {
  const { troubles, work } = usePage().program;
  return INPUT_FIELDS.filter((field) => troubles[field]).map((field) => {
    const kept = spellInputs(field, work);
    const instead = kept ? `still ${field === "read" ? "reads" : "starts with"} \`${kept}\`` : "has no such values";
    return (
      <p key={field} className="problem error given-trouble" role="alert">
        <b>{WORDS[field].label} is not used:</b> <Prose text={`${troubles[field]}. The run ${instead}.`} />
      </p>
    );
  });
}
