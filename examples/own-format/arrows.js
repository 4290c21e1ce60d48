// @ts-check

/**
 * Lines of `key -> text`, and comments that start with `#`.
 * @type {import("locsync").Format}
 */
export default {
  syntax: "braces",

  read: (file) => rowsOf(file).map(({ name, text, line }) => ({ key: [name], text, line })),

  edit(file, changes) {
    const rows = new Map(rowsOf(file).map((row) => [row.name, row]));
    const eol = file.includes("\r\n") ? "\r\n" : "\n";
    const edits = [];
    const refused = [];
    let added = "";
    for (const { key, text } of changes) {
      const row = rows.get(String(key[0]));
      if (text === undefined) {
        if (row) edits.push({ start: row.start, end: row.next, text: "" });
      } else if (/[\r\n]/.test(text)) refused.push({ key, reason: "A text must stay on one line." });
      else if (row) edits.push({ start: row.end - row.text.length, end: row.end, text });
      else added += `${key[0]} -> ${text}${eol}`;
    }
    if (added) edits.push({ start: file.length, end: file.length, text: /[^\n]$/.test(file) ? eol + added : added });
    return { edits, refused };
  },
};

/** @param {string} file */
function rowsOf(file) {
  return [...file.matchAll(/([^\r\n]*)(?:\r?\n|$)/g)].flatMap(({ 0: whole, 1: content = "", index: start }, index) => {
    if (/^\s*(#|$)/.test(content)) return [];
    const [, name, text = ""] = /^(\S+) -> (.*)$/s.exec(content) ?? [];
    if (!name) throw Object.assign(new Error('Expected "key -> text".'), { line: index + 1 });
    return { name, text, line: index + 1, start, end: start + content.length, next: start + whole.length };
  });
}
