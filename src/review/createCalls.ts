import * as v from "valibot";
import { states } from "../catalog/state.ts";
import { approval, edit, editFault } from "../operations/review/decisions.ts";
import { seenOf } from "../operations/review/locatedEntry.ts";
import { changesOf } from "./changesOf.ts";
import type { ReviewDaemon, ReviewHost } from "./host.ts";
import type { BodyOf, Calls, ReplyOf } from "./protocol.ts";
import { rowOf } from "./rowOf.ts";
import { Translations } from "./Translations.ts";
import type { Workspace } from "./Workspace.ts";

/** Checks a request's body, throwing a `ValiError`, and answers it. */
type Handlers = { readonly [Name in keyof Calls]: (body: unknown) => Promise<ReplyOf<Name>> };

const count = v.pipe(v.number(), v.integer(), v.minValue(0));
const ref = { id: v.string(), stamp: v.string() };
const rows = v.array(v.object(ref));
const scope = { culture: v.string(), catalog: v.string() };
const selection = {
  filter: v.object({ ...scope, state: v.picklist(["", ...states]), search: v.string() }),
  kept: v.array(v.string()),
};
const held = { key: v.string(), catalog: v.optional(v.string()) };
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

  return {
    view: call<"view">(v.object({ ...selection, offset: count, reread: v.boolean() }), async (body) =>
      (await workspace.snapshot(body.reread)).view(body.filter, body.kept, body.offset),
    ),
    matches: call<"matches">(v.object(selection), async ({ filter, kept }) => {
      const { items } = (await workspace.snapshot()).select(filter, kept);
      return items.filter((item) => "entry" in item).map(seenOf);
    }),
    pulse: async () => ({
      revision: workspace.revision,
      progress: translations.progress,
      isWaiting: workspace.isWaiting || translations.isWaiting,
      daemon: host.daemon?.status(),
    }),
    verify: call<"verify">(v.object({ id: v.string(), text: v.string() }), async ({ id, text }) => {
      const located = (await workspace.snapshot()).find(id);
      return { fault: located && editFault(located, text) };
    }),
    edit: call<"edit">(v.object({ ...ref, text: v.string() }), async ({ text, ...seen }) => {
      const [result] = await workspace.apply([{ ...seen, decide: (located) => edit(located, text) }]);
      if (!result || !("reason" in result)) return {};
      const now = result.kind === "overtaken" ? (await workspace.snapshot()).find(seen.id) : undefined;
      return now ? { conflict: rowOf(now) } : { refusal: result.reason };
    }),
    approve: call<"approve">(v.object({ rows }), async (body) =>
      changesOf(await workspace.apply(body.rows.map((row) => ({ ...row, decide: approval })))),
    ),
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
  };
}

function call<Name extends keyof Calls>(
  schema: v.GenericSchema<unknown, BodyOf<Name>>,
  answer: (body: BodyOf<Name>) => Promise<ReplyOf<Name>>,
): (body: unknown) => Promise<ReplyOf<Name>> {
  return async (body) => answer(v.parse(schema, body));
}
