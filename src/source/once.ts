// Puts off work until its result is first wanted, and keeps that result.

export function once<T>(make: () => T): () => T {
  let made: T | undefined;
  return () => (made ??= make());
}
