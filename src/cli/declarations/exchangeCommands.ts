import type { Declare } from "./declare.ts";

export function exchangeCommands(add: Declare): void {}
