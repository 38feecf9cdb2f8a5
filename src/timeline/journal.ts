// Where in the memory a value lies.

export interface Location {
  readonly name: string;
  /** A position counts from an array's start, a stack's bottom or a queue's front. */
  readonly part: "whole" | "length" | number;
}
