/** The charset that a PO file's header names. A template has the word `CHARSET` there. */
export function poCharset(text: string): string | undefined {
  const name = /Content-Type:[^\r\n]*?charset=([\w.:-]+)/i.exec(text.slice(0, 20_000))?.[1];
  return name === "CHARSET" ? undefined : name;
}
