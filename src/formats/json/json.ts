import type { Change, Entry } from "../../catalog/entry.ts";
import type { EditContext, EditResult, Format, ReadContext } from "../format.ts";
import { isGoList, readGoList } from "../kit/goList.ts";
import { areGoMessages, asGoMessages } from "../kit/goMessages.ts";
import { parseModel } from "../kit/guards.ts";
import { i18nextV3Plurals } from "../kit/i18nextV3.ts";
import { editJson } from "../kit/json/editJson.ts";
import { readJson } from "../kit/json/readJson.ts";
import { nestedPlurals, nestedPluralsIn } from "../kit/nestedPlurals.ts";
import { suffixPlurals } from "../kit/suffixPlurals.ts";
import { editGoList } from "./goList.ts";
import { editMessages, type MessageObjects, readMessages } from "./messageObjects.ts";
import { paraglide, paraglidePlurals } from "./paraglide.ts";
import { webExtension } from "./webExtension.ts";

const messageKinds: readonly MessageObjects[] = [webExtension, paraglide];

export const json: Format = {
  plurals: suffixPlurals,
  pluralsIn: (source, targetKeys, sourceCulture) =>
    paraglidePlurals(source, targetKeys) ??
    (areGoMessages(source) ? nestedPlurals : i18nextV3Plurals(source, targetKeys, sourceCulture)) ??
    nestedPluralsIn(source, targetKeys),
  read,
  edit,
};

function read(text: string, { path = "" }: ReadContext): Entry[] {
  const values = readJson(text);
  if (isGoList(values)) return readGoList(values);
  const kind = messageKinds.find((each) => each.recognises(values, path));
  return kind ? readMessages(values, kind, path) : asGoMessages(values);
}

function edit(text: string, changes: readonly Change[], context: EditContext): EditResult {
  const { path = "", model } = context;
  const isList = (json: string | undefined): boolean =>
    json !== undefined && /^\s*\[/.test(json) && isGoList(parseModel(json, readJson) ?? []);
  if (isList(text) || (isList(model) && changes.every(({ key }) => typeof key[0] === "string")))
    return editGoList(text, changes, context);
  const isMessageText = (kind: MessageObjects): boolean => changes.some(({ key }) => kind.isText(key));
  const isOfKind = (kind: MessageObjects): boolean =>
    [text, model].some((each) => kind.recognises(parseModel(each, readJson) ?? [], path));
  const kind = messageKinds.find((each) => isMessageText(each) && isOfKind(each));
  return kind ? editMessages(text, changes, context, kind) : editJson(text, changes, context);
}
