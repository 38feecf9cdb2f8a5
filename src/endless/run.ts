export { freshRun, plainRun } from "../timeline/run.ts";
