/** True where `after` is `before` with insertions only. Both are a file's bytes as Latin-1 text. */
export function bytesKept(before: string, after: string) {
  let at = 0;
  for (const byte of before) {
    at = after.indexOf(byte, at) + 1;
    if (at === 0) return false;
  }
  return true;
}
