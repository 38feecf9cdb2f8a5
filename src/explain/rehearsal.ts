export { dryRun as rehearse } from "./dryRun.ts";
