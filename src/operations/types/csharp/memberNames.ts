import { createHash } from "node:crypto";
import { groupBy } from "../../../catalog/groupBy.ts";

const mostWords = 8;

/** `cart-title` becomes `CartTitle`, and `Hello {0}, welcome!` `HelloWelcome`. No keyword of C# has a capital. */
export function pascalName(text: string): string {
  // The compiler takes no letter beyond the Basic Multilingual Plane.
  const bare = text.replace(/\{[^{}]*\}|<\/?\w[^<>]*>|(?<=\p{L})['’&](?=\p{L})|[\u{10000}-\u{10FFFF}]/gu, "");
  const words = bare.match(/[\p{L}\p{Nd}_][\p{L}\p{Nd}\p{Mn}\p{Mc}_]*/gu) ?? ["Text"];
  const kept = /\s/.test(text) ? words.slice(0, mostWords) : words;
  const name = kept.map((word) => word.charAt(0).toUpperCase() + word.slice(1)).join("");
  return name.slice(0, 120).replace(/^(?=\p{Nd}|__)/u, "_");
}

/** A project's root namespace as C# can spell it: `my-shop.2024` becomes `my_shop._2024`. */
export function namespaceName(rootNamespace: string): string {
  return rootNamespace.replace(/[^\p{L}\p{N}_.]/gu, "_").replace(/(?<=^|\.)(?=\p{N})/gu, "_");
}

/**
 * A distinct name for each member of a class. `id` tells the members apart, and `preferred` is its name unless that clashes.
 * A clash is settled by a hash and not by order, so that no name passes to another key when one is added or removed.
 */
export function memberNames(
  members: readonly { readonly id: string; readonly preferred: string; readonly isExact: boolean }[],
  reserved: readonly string[],
): Map<string, string> {
  const names = new Map<string, string>();
  for (const [preferred, group] of groupBy(members, (member) => member.preferred)) {
    const exact = group.filter(({ isExact }) => isExact);
    const [winner] = reserved.includes(preferred) ? [] : group.length === 1 ? group : exact.length === 1 ? exact : [];
    for (const { id } of group) {
      const suffix = (): string => createHash("sha256").update(id).digest("hex").slice(0, 6);
      names.set(id, id === winner?.id ? preferred : `${preferred}_${suffix()}`);
    }
  }
  return names;
}
