export { SettingsError } from "../config/SettingsError.ts";
export type { Problem } from "./catalog/problem.ts";
export { fill } from "./sync/fill.ts";
export type { FillReport } from "./sync/fillReport.ts";
export type { FillOptions, ProjectOptions } from "./sync/options.ts";
export { type StatusReport, status } from "./sync/status.ts";
