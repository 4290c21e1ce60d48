const escapes: Readonly<Record<string, string>> = {
  0: "\0",
  a: "\x07",
  b: "\b",
  e: "\x1b",
  f: "\f",
  n: "\n",
  r: "\r",
  t: "\t",
  v: "\v",
};

/**
 * The texts of a string literal of any kind. An interpolated one comes cut at its holes, delimiters included, and
 * gives one text for each piece.
 */
export function literalTexts(pieces: readonly string[]): string[] {
  const [opening = "", prefix = "", quotes = ""] = /^([$@]*)("{3,}|["'])/.exec(pieces[0] ?? "") ?? [];
  const isVerbatim = prefix.includes("@");
  const width = isVerbatim ? 1 : quotes.length;
  // NUL cannot be written in source code, so it can stand for the holes while indentation is removed.
  const body = pieces
    .join("\0")
    .replace(/u8$/i, "")
    .slice(opening.length - quotes.length + width, -width);
  if (width >= 3) return dedent(body).split("\0");
  return body.split("\0").map((piece) => {
    const text = prefix.includes("$") ? piece.replace(/([{}])\1/g, "$1") : piece;
    return isVerbatim ? text.replaceAll('""', '"') : undoEscapes(text);
  });
}

function undoEscapes(text: string): string {
  return text.replace(
    /\\(?:x([\da-fA-F]{1,4})|u([\da-fA-F]{4})|U(00(?:0[\da-fA-F]|10)[\da-fA-F]{4})|(.))/g,
    (...found) => {
      const digits: string | undefined = found[1] ?? found[2] ?? found[3];
      return digits ? String.fromCodePoint(Number.parseInt(digits, 16)) : (escapes[found[4]] ?? found[4]);
    },
  );
}

/** A raw string of several lines loses its first and last, and the closing line's indentation from the others. */
function dedent(body: string): string {
  const lines = body.split(/(?<=\n)/);
  if (lines.length < 2 && !body.endsWith("\n")) return body;
  const indent = body.endsWith("\n") ? "" : (lines.pop() ?? "");
  return lines
    .slice(1)
    .map((line) => (line.startsWith(indent) ? line.slice(indent.length) : line.replace(/^[ \t]+/, "")))
    .join("")
    .replace(/\r?\n$/, "");
}
