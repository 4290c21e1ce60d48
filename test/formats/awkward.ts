import fc from "fast-check";

/** Strings that mean something in one format or another. */
export const awkward = [
  ...["", " ", " a ", "\n", "a\nb", "a\r\nb", "\r", "\t", "\"'", "\\", "\\u0041", "<b>&amp;</b>", "]]>", "<!--", "-->"],
  ...["// no", "/* no */", "$&", "404", "a.b", "__proto__", "é日本😀", "\u0085\u2028\uFEFF", "a\n<<<<<<< b\n>>>>>>> c"],
  ...["\0", "\x1B", "\uFFFF", "\uD83D", "no", "1:30", "~", "a: b", "a #b", "- a", "*a", "%{a}", "---", "a\n\n", "\\n"],
  ...["a=b", "a;b", " ;", "a,b", "[a]", "#", "!", "@a/b", "?a", "a  b", "\u2003", "\u00A0", "{a}", "long ".repeat(30)],
];

export const anyString = fc.oneof(
  fc.string({ unit: "binary" }),
  fc.string({ unit: fc.constantFrom(...awkward), maxLength: 4 }),
);
