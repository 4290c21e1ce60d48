import { createCalls } from "../../src/review/createCalls.ts";
import type { ReviewRow } from "../../src/review/protocol.ts";
import { standaloneHost } from "../../src/review/standaloneHost.ts";
import { Workspace } from "../../src/review/Workspace.ts";

/** The page's API in this process, asked as the page asks it. */
export function reviewOf(root: string) {
  const host = standaloneHost({ cwd: root });
  const calls = createCalls(host, new Workspace(host));
  const view = (filter = {}, more = {}) =>
    calls.view({
      filter: { culture: "", catalog: "", state: "", search: "", ...filter },
      offset: 0,
      kept: [],
      reread: true,
      joinsPlurals: true,
      ...more,
    });
  const row = async (key: string, culture = "") =>
    (await view({ culture })).rows.find((each) => each.key === key) as ReviewRow;
  const typed = ({ id, stamp, translation }: ReviewRow, changes: Record<string, string>) => ({
    id,
    stamp,
    base: translation.runs.join(""),
    changes,
  });
  return {
    ...calls,
    view,
    row,
    type: async (key: string, changes: Record<string, string>) => calls.verify(typed(await row(key), changes)),
    save: async (key: string, changes: Record<string, string>) => calls.edit(typed(await row(key), changes)),
  };
}

const polishPo = (body: string) => `msgid ""
msgstr ""
"Content-Type: text/plain; charset=UTF-8\\n"
"Plural-Forms: nplurals=3; plural=(n==1 ? 0 : n%10>=2 && n%10<=4 && (n%100<12 || n%100>14) ? 1 : 2);\\n"

${body}`;

export const untranslatedPlural = polishPo(`#, c-format
msgid "%d file"
msgid_plural "%d files"
msgstr[0] ""
msgstr[1] ""
msgstr[2] ""
`);

export const fuzzyPlural = polishPo(`#, fuzzy, c-format
#| msgid "%d document"
#| msgid_plural "%d documents"
msgid "%d file"
msgid_plural "%d files"
msgstr[0] "%d dokument"
msgstr[1] ""
"%d dokumenty"
msgstr[2] "%d dokumentów"
`);
