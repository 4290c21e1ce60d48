/** @type {import("locsync").OwnSyntax} */
export default {
  // `read` is called at each of these characters.
  starts: "#[",
  read(cursor) {
    const match = cursor.take(/#[A-Z]+|\[\[\w+\]\]/y);
    return match && { kind: "value", raw: match[0], argument: match[0] };
  },
};
