import * as v from "valibot";
import { states } from "../catalog/state.ts";
import { addCulture } from "../operations/review/addCulture.ts";
import { approval } from "../operations/review/decisions.ts";
import { stampOfAll } from "../operations/review/locatedEntry.ts";
import { listIgnoredKeys, unignoreKey } from "../operations/sightings/ignoredKeys.ts";
import { CodePlaces } from "./CodePlaces.ts";
import { changesOf } from "./changesOf.ts";
import { contextOf } from "./contextOf.ts";
import type { ReviewDaemon, ReviewHost } from "./host.ts";
import { type Item, idOfItem } from "./items.ts";
import type { BodyOf, Calls, ReplyOf } from "./protocol.ts";
import type { Snapshot } from "./Snapshot.ts";
import { Translations } from "./Translations.ts";
import { editOf, verdictOn } from "./typedText.ts";
import type { Workspace } from "./Workspace.ts";

/** Checks a request's body, throwing a `ValiError`, and answers it. */
type Handlers = { readonly [Name in keyof Calls]: (body: unknown) => Promise<ReplyOf<Name>> };

const count = v.pipe(v.number(), v.integer(), v.minValue(0));
const ref = { id: v.string(), stamp: v.string() };
const rows = v.array(v.object(ref));
const scope = { culture: v.string(), catalog: v.string(), isNew: v.optional(v.boolean()) };
const ids = v.array(v.string());
const row = v.object({ id: v.string() });
const query = {
  filter: v.object({
    ...scope,
    state: v.picklist(["", "attention", ...states]),
    search: v.string(),
    finding: v.optional(v.string()),
    provider: v.optional(v.string()),
  }),
  kept: ids,
  ranks: v.optional(v.record(v.string(), v.number())),
  only: v.optional(ids),
  joinsPlurals: v.optional(v.boolean()),
};
const anchor = v.optional(v.object({ ids, step: v.pipe(v.number(), v.integer()) }));
const typed = v.union([
  v.object({ text: v.string() }),
  v.object({ base: v.string(), changes: v.record(v.string(), v.string()) }),
]);
const held = { key: v.string(), catalog: v.optional(v.string()) };
const keyIn = { catalog: v.string(), key: v.string() };
const chore = v.variant("kind", [
  v.object({ kind: v.literal("rename"), ...keyIn, to: v.string() }),
  v.object({ kind: v.literal("remove"), ...keyIn }),
  v.object({ kind: v.picklist(["orphans", "unused"]) }),
]);
const retranslation = v.pipe(
  v.object({ rows, replacesPerson: v.boolean() }),
  v.check((body) => !body.replacesPerson || body.rows.length === 1, "People's texts are replaced one at a time."),
);

/** Everything that the page can ask, apart from HTTP. */
export function createCalls(host: ReviewHost, workspace: Workspace): Handlers {
  const translations = new Translations(host, workspace);
  const daemon = (): ReviewDaemon => {
    if (!host.daemon) throw new Error('Only "locsync watch" holds keys back.');
    return host.daemon;
  };
  const codePlaces = new CodePlaces();
  const itemWith = async (id: string): Promise<[Snapshot, Item]> => {
    const snapshot = await workspace.snapshot();
    const item = snapshot.item(id);
    if (!item) throw new Error("It is no longer in the source.");
    return [snapshot, item];
  };

  return {
    view: call<"view">(v.object({ ...query, offset: count, anchor, reread: v.boolean() }), async (body) => {
      if (body.reread) codePlaces.forget();
      return (await workspace.snapshot(body.reread)).view(body, body.offset, body.anchor);
    }),
    matches: call<"matches">(v.object(query), async (body) => {
      const { items } = (await workspace.snapshot()).select(body);
      return items.flatMap((item) => (item.forms[0] ? { id: idOfItem(item), stamp: stampOfAll(item.forms) } : []));
    }),
    context: call<"context">(row, async ({ id }) => contextOf(...(await itemWith(id)))),
    places: call<"places">(row, async ({ id }) => codePlaces.of(...(await itemWith(id)))),
    pulse: async () => ({
      revision: workspace.revision,
      progress: translations.progress,
      isWaiting: workspace.isWaiting || translations.isWaiting,
      daemon: host.daemon?.status(),
    }),
    verify: call<"verify">(v.intersect([row, typed]), async (body) => {
      const { find, findings } = await workspace.snapshot();
      return verdictOn(find(body.id), body, findings);
    }),
    edit: call<"edit">(v.intersect([v.object(ref), typed]), async (body) => {
      const { id, stamp } = body;
      const { results, undo } = await workspace.apply([{ id, stamp, decide: editOf(body) }]);
      const [result] = results;
      if (!result || !("reason" in result)) return "text" in body ? {} : { undo };
      const snapshot = result.kind === "overtaken" ? await workspace.snapshot() : undefined;
      const now = snapshot?.item(id);
      return now ? { conflict: snapshot?.rowOf(now) } : { refusal: result.reason };
    }),
    approve: call<"approve">(v.object({ rows }), async (body) => {
      const { results, undo } = await workspace.apply(body.rows.map((each) => ({ ...each, decide: approval })));
      return { ...changesOf(results.map((result, index) => [body.rows[index]?.id ?? "", result])), undo };
    }),
    undo: call<"undo">(v.object({ step: v.string(), rows: v.optional(ids) }), async (body) => {
      const results = await workspace.undo(body.step, body.rows);
      return results ? changesOf(results) : { ...changesOf([]), warnings: ["locsync no longer has a record of it."] };
    }),
    estimateRetranslate: call<"estimateRetranslate">(retranslation, (body) => translations.estimateRetranslate(body)),
    retranslate: call<"retranslate">(retranslation, (body) => translations.retranslate(body)),
    estimateFill: call<"estimateFill">(v.object(scope), (body) => translations.estimateFill(body)),
    fill: call<"fill">(v.object({ ...scope, characters: count }), (body) => translations.fill(body)),
    async stop() {
      translations.stop();
      return {};
    },
    release: call<"release">(
      v.object({ ...held, text: v.optional(v.string()), into: v.optional(v.string()) }),
      async ({ key, catalog, text, into }) => {
        await daemon().release({ key, catalog }, { text, catalog: into });
        return {};
      },
    ),
    ignore: call<"ignore">(v.object(held), async (key) => {
      await daemon().ignore(key);
      return {};
    }),
    ignored: async () => listIgnoredKeys(host.root),
    unignore: call<"unignore">(row, async ({ id }) => {
      await unignoreKey(host.root, id);
      return {};
    }),
    chore: call<"chore">(v.object({ chore, digest: v.optional(v.string()) }), async (body) => {
      const { runChore } = await import("./runChore.ts");
      const report = await runChore(await host.project(), body.chore, body.digest);
      if (report.isDone) workspace.markChanged();
      return report;
    }),
    addCulture: call<"addCulture">(v.object({ name: v.string() }), async ({ name }) => {
      const { project, plan } = await workspace.snapshot(true);
      return addCulture(project, plan, name, host.config).finally(() => workspace.markChanged());
    }),
  };
}

function call<Name extends keyof Calls>(
  schema: v.GenericSchema<unknown, BodyOf<Name>>,
  answer: (body: BodyOf<Name>) => Promise<ReplyOf<Name>>,
): (body: unknown) => Promise<ReplyOf<Name>> {
  return async (body) => answer(v.parse(schema, body));
}
