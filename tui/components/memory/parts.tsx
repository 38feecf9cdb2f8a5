// What stands around the picture of a variable: its name, its title, and the marks at its ends.

import { Box } from "ink";
import type { ReactElement, ReactNode } from "react";
import type { CollectionView } from "../../../src/entry/debugging.ts";
import { useTheme } from "../../theme.ts";
import { Text } from "../text.tsx";
import { extentNote } from "./notes.ts";
import { nameWidth, type Pictured, type PictureProps } from "./variable.ts";

export function Name({
  variable,
  read,
}: {
  readonly variable: Pictured<unknown>;
  readonly read: boolean;
}): ReactElement {
  const { marks } = useTheme();
  const { name, note, selected, picked, watched } = variable;
  return (
    <Text>
      {selected ? <Text look="marker">{marks.cursor}</Text> : " "}
      <Text look={selected && picked === undefined ? "selected" : read ? "read" : "strong"}>{name}</Text>
      {watched && <Text look="error">{marks.breakpoint}</Text>}
      {note && <Text look="faint"> {note}</Text>}
    </Text>
  );
}

interface TitleProps extends PictureProps {
  readonly view: CollectionView;
}

/** The change takes the size's place if both do not fit, and always for a stack, which may stand beside another. */
export function Title({ variable, share, view }: TitleProps): ReactElement {
  const { dot } = useTheme().marks;
  const [extent, change] = [` ${dot} ${extentNote(view)}`, variable.change];
  const fits = view.type !== "stack" && nameWidth(variable) + extent.length + 3 + change.length <= share.width;
  return (
    <Text>
      <Name variable={variable} read={view.read} />
      {(fits || !change) && <Text look="faint">{extent}</Text>}
      {change && <Text look={view.missed ? "error" : "changed"}>{` ${dot} ${change}`}</Text>}
    </Text>
  );
}

interface StripProps extends TitleProps {
  readonly children: ReactNode;
  /** Text that follows the picture, and is cut before it. */
  readonly after?: ReactNode;
}

/** A picture under its title, or between its name and its change where rows are scarce. */
export function Strip({ children, after, ...props }: StripProps): ReactElement {
  const { variable, view } = props;
  const { compact } = props.share;
  return (
    <>
      {!compact && <Title {...props} />}
      <Box>
        {compact && (
          <Box flexShrink={1000}>
            <Name variable={variable} read={view.read} />
          </Box>
        )}
        {children}
        {/* A change that does not fit wraps out of sight, since its first few signs would say nothing. */}
        <Box flexGrow={1} flexBasis={0} flexWrap="wrap" height={1} overflowY="hidden">
          <Text>{after}</Text>
          <Text>{compact && <Text look={view.missed ? "error" : "changed"}> {variable.change}</Text>}</Text>
        </Box>
      </Box>
    </>
  );
}

/** Stands at an end of the cells in view, if there are more that way, or if an index has fallen off it. */
export function Edge({ view, end }: { readonly view: CollectionView; readonly end: "first" | "last" }): ReactNode {
  const { marks } = useTheme();
  const { from, cells, length, missed } = view;
  if (end === "first" ? from > 0 : from + cells.length < length) return <Text look="faint">{marks.more}</Text>;
  return missed?.end === end && <Text look="error">{marks.missed}</Text>;
}
