// The field that scrolls a long array to an index.

import { type ReactElement, useState } from "react";
import type { CollectionView } from "../../src/entry/debugging.ts";
import { grouped } from "../../src/entry/language.ts";

interface Props {
  readonly view: CollectionView;
  readonly onGo: (index: number) => void;
}

/** Digits, which may be grouped in threes as the field itself writes them. */
const WHOLE = /^(\d+|\d{1,3}([,_ ]\d{3})+)$/;

export function IndexField({ view: { name, from, cells, length }, onGo }: Props): ReactElement {
  const [isRefused, setRefused] = useState(false);
  /** Scrolls to the index that was typed. False if it is no index, so that the field should keep the keyboard. */
  const take = (field: HTMLInputElement): boolean => {
    const typed = field.value.trim();
    const index = Number(typed.replace(/\D/g, ""));
    const isGood = typed === "" || (WHOLE.test(typed) && index < length);
    setRefused(!isGood);
    if (!isGood) return false;
    field.value = "";
    if (typed !== "") onGo(index);
    return true;
  };
  return (
    <>
      <input
        inputMode="numeric"
        aria-label={`Show ${name} from this index`}
        aria-invalid={isRefused}
        title="Type an index, and press Enter"
        placeholder={`${grouped(from)} to ${grouped(from + cells.length - 1)}`}
        size={2 * grouped(length).length + 3}
        onInput={() => setRefused(false)}
        // A phone's numeric keypad may have no Enter, only a way to close it.
        onBlur={({ currentTarget }) => take(currentTarget)}
        onKeyDown={({ key, currentTarget }) => {
          if (key === "Escape") currentTarget.value = "";
          if ((key === "Enter" || key === "Escape") && take(currentTarget)) currentTarget.blur();
        }}
      />
      {isRefused && (
        <span className="refusal" role="alert">
          An index of {name} is a whole number from 0 to {grouped(length - 1)}.
        </span>
      )}
    </>
  );
}
