// The shape of a request's handler.

import type { Debuggee } from "../debuggee.ts";

/** Puts work off until the response, even a failure, has gone out: a response goes before the events that it causes. */
export type Afterwards = (followUp: () => unknown) => void;

/** Gives the response's body, if it has one. Throws a `Refusal` or a `Failure` to fail the request. */
export type RequestHandler = (debuggee: Debuggee, args: never, afterwards: Afterwards) => unknown;

export type RequestHandlers = Readonly<Record<string, RequestHandler>>;
