/** A path of segments, so that `"a.b"` and `{"a":{"b":…}}` stay distinct. A number is a position in an array. */
export type Key = readonly (string | number)[];

/** A string that is equal for equal keys only, and holds no tab or line break. The ledger stores it. */
export function keyId(key: Key): string {
  return JSON.stringify(key);
}

/** The key as people write it: `menu.items[2].label`. */
export function keyName(key: Key): string {
  let name = "";
  for (let index = 0; index < key.length; index++) {
    const segment = key[index];
    name += typeof segment === "number" ? `[${segment}]` : index === 0 ? segment : `.${segment}`;
  }
  return name;
}
