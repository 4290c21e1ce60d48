import type { ProjectFiles } from "../format.ts";

/** The template of a catalog: `messages.pot` for `{culture}/LC_MESSAGES/messages.po`, the only one for `{culture}.po`. */
export function potOf(template: string, files: ProjectFiles): string | undefined {
  const parts = template.split("/");
  const above = parts.slice(
    0,
    parts.findIndex((part) => part.includes("{culture}")),
  );
  const domain = parts.at(-1)?.replace(/[._-]?\{culture\}|\.po$/gi, "");
  for (const folder of [above, [...above, "templates"], [...above, "templates", "LC_MESSAGES"], above.slice(0, -1)]) {
    const names = files.list(folder.join("/")).filter((name) => /\.pot$/i.test(name));
    const found = domain
      ? names.find((name) => name.slice(0, -4) === domain)
      : names.length === 1 && folder === above
        ? names[0]
        : undefined;
    if (found) return [...folder, found].join("/");
  }
  return undefined;
}

/** Where the translations of a template that has none yet would go. */
export function posOf(path: string, files: ProjectFiles): string | undefined {
  const [, folder = "", domain] = /^(.*\/)?([^/]+)\.pot$/i.exec(path) ?? [];
  if (domain === undefined || !files.read(path)?.includes("msgid")) return undefined;
  if (/(^|\/)po\/$/.test(folder)) return `${folder}{culture}.po`;
  if (/(^|\/)languages\/$/.test(folder)) return `${folder}${domain}-{culture}.po`;
  return `${folder.replace(/(^|\/)templates\/(LC_MESSAGES\/)?$/, "$1")}{culture}/LC_MESSAGES/${domain}.po`;
}
