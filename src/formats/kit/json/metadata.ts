import type { Member, Segment } from "./node.ts";

/** A value for tools, which every culture's file needs. */
export function isToolSetting(segment: Segment): boolean {
  return typeof segment === "string" && /^(?:\$(?:schema|id|ref)$|@@)/.test(segment);
}

/** A tool's setting or a note: a comment disguised as a key, or an object such as `@metadata` and ARB's `@key`. */
export function isMetadata({ segment, value }: Member): boolean {
  if (typeof segment !== "string" || !"$@_/".includes(segment.charAt(0))) return false;
  if (segment.startsWith("@") && value.kind === "object") return true;
  return isToolSetting(segment) || /^(?:(?:\$|__?)comments?_*\d*$|\/\/)/.test(segment);
}
