// Everything here must keep working in every later release, so it is only what a program or a plug-in needs.
export type { OwnSyntax } from "../config/loadSyntax.ts";
export { SettingsError } from "../config/SettingsError.ts";
export type { ProviderFactory } from "../providers/factory.ts";
export { ProviderError } from "../providers/ProviderError.ts";
export type { Provider } from "../providers/provider.ts";
export type { Problem } from "./catalog/problem.ts";
export { type CheckOptions, type CheckReport, check } from "./check/check.ts";
export type { Format } from "./formats/format.ts";
export { fill } from "./sync/fill.ts";
export type { FillReport } from "./sync/fillReport.ts";
export type { FillOptions, ProjectOptions } from "./sync/options.ts";
export { type StatusReport, status } from "./sync/status.ts";
