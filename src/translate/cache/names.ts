import { hash } from "node:crypto";
import type { Query } from "../query.ts";

export function digestOf(text: string): string {
  return hash("sha256", text, "base64url").slice(0, 22);
}

/** A part of a file's name or of a key. A user's provider is named by a path, and chooses its own language codes. */
export function slugOf(name: string): string {
  return name
    .replace(/^\W+/, "")
    .replace(/[^\w-]+/g, "_")
    .slice(-60);
}

export function cacheFileOf(provider: string, source: string, target: string): string {
  return [provider, source, target].map(slugOf).join(".");
}

/** `provider.source.target:digest`. The query's id holds all that is meant to change its reply. */
export function cacheKeyOf(query: Query): string {
  query.cacheKey ??= `${query.pair.cacheFile}:${digestOf(query.id)}`;
  return query.cacheKey;
}

/** Whose limits and budget a request counts against. Hexadecimal, for file systems that ignore letter case. */
export function accountOf(provider: string, address: string, credentials: string): string {
  return `${slugOf(provider)}.${hash("sha256", `locsync\0${address}\0${credentials}`, "hex").slice(0, 12)}`;
}
