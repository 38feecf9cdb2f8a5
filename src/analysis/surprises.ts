export { runWarnings as surprises } from "./warnings.ts";
