import { type CultureText, type Field, type ReviewRow, type Typed, wholeText } from "../protocol.ts";

/** Typing that is not saved yet. */
export interface Draft {
  /** As it was when the typing began, so that a change on disk since then is noticed. */
  readonly row: ReviewRow;
  /** The fields that differ from the row, by name. */
  readonly changes: Typed["changes"];
}

/** As a text box gives it back. */
export function plainText({ runs }: CultureText): string {
  return runs.join("").replace(/\r\n?/g, "\n");
}

/** The boxes to edit a row in. A row with branches has one box once the person has asked for the whole text. */
export function fieldsOf({ row, changes }: Draft): readonly Field[] {
  const { source, translation, fields } = row;
  return fields && changes[wholeText] === undefined ? fields : [{ name: wholeText, source, translation }];
}

export function typedIn({ changes }: Draft, field: Field): string {
  return changes[field.name] ?? plainText(field.translation);
}

export function isChanged(draft: Draft): boolean {
  return fieldsOf(draft).some((field) => typedIn(draft, field) !== plainText(field.translation));
}

export function withText(draft: Draft, field: Field, text: string): Draft {
  const { [field.name]: _, ...others } = draft.changes;
  const isSame = field.name !== wholeText && text === plainText(field.translation);
  return { ...draft, changes: isSame ? others : { ...others, [field.name]: text } };
}

export function typedOf({ row, changes }: Draft): Typed {
  return { base: plainText(row.translation), changes };
}

/** The project's drafts, from this tab or an earlier one. Each has a key of its own, so that tabs lose none. */
export function storedDrafts(projectId: string): Map<string, Draft> {
  try {
    const keys = Object.keys(localStorage).filter((key) => key.startsWith(keyOf(projectId, "")));
    const drafts = keys.map((key): Draft => JSON.parse(localStorage.getItem(key) ?? ""));
    return new Map(drafts.map((draft) => [draft.row.id, draft]));
  } catch {
    return new Map();
  }
}

/** Without a draft, it removes the row's. False where the browser refuses to store it. */
export function storeDraft(projectId: string, id: string, draft: Draft | undefined): boolean {
  try {
    if (draft) localStorage.setItem(keyOf(projectId, id), JSON.stringify(draft));
    else localStorage.removeItem(keyOf(projectId, id));
    return true;
  } catch {
    return false;
  }
}

function keyOf(projectId: string, id: string): string {
  return `locsync draft ${projectId} ${id}`;
}
