import * as v from "valibot";
import { count, setting, text, texts } from "./setting.ts";

export const watchSchema = v.strictObject({
  logs: setting(texts, "Log files to follow, or globs of them, relative to the project's folder."),
  logPatterns: setting(
    texts,
    "Regular expressions for your own log lines, with the named group key, and any of text, catalog and culture.",
  ),
  port: setting(
    v.pipe(v.number(), v.integer(), v.minValue(0), v.maxValue(65_535)),
    "The port of the HTTP intake, on loopback. By default there is no intake.",
  ),
  poll: setting(v.boolean(), "Look for changes by polling, as containers and network drives need."),
  scan: setting(v.boolean(), "Also look for new keys in source code, whenever it is saved."),
  defaultCatalog: setting(
    text,
    "The catalog of a new key that is reported without one. By default the only catalog, or one named translation, SharedResource, Shared or common.",
  ),
  translate: setting(v.boolean(), "false only adds reported keys to the source, and leaves translating to fill."),
  newKeysPerMinute: setting(
    count,
    "The most new keys that are added in a minute, or by one fill --log. By default 600.",
  ),
  hook: setting(v.boolean(), "false runs a .NET application without the start-up hook, so new texts need a restart."),
  hookWaitMs: setting(
    v.pipe(v.number(), v.integer(), v.minValue(0), v.maxValue(60_000)),
    "How long one request of an ASP.NET Core application waits for its new texts, in all. By default 3000.",
  ),
});

export function newKeysPerMinute(settings: v.InferOutput<typeof watchSchema> | undefined): number {
  return settings?.newKeysPerMinute ?? 600;
}

export function hookWaitMs(settings: v.InferOutput<typeof watchSchema> | undefined): number {
  return settings?.hookWaitMs ?? 3_000;
}
