import { hash } from "node:crypto";
import * as v from "valibot";
import type { CultureEntries } from "../../catalog/catalog.ts";
import { entriesIn } from "../../catalog/catalog.ts";
import { foldCulture } from "../../catalog/culture.ts";
import type { Daemon } from "../Daemon.ts";
import { type Exchange, HttpError, type Route, readJson, sendJson } from "../http/route.ts";
import { putText, type Texts } from "./answerFor.ts";

const longestWaitMs = 25_000;
const mostBytes = 64 * 1024;
const textsRequest = v.object({ catalogs: v.array(v.string()), cultures: v.array(v.string()) });

/** The routes by which the Vite plug-in learns of changed texts, and a page fetches them. */
export function textRoutes(daemon: Daemon): Route[] {
  const digests = new WeakMap<object, string>();
  const digestOf = (entries: CultureEntries): string => {
    if (entries === "unusable") return entries;
    const { idsDigest, blocks } = entries.packed;
    const digest =
      digests.get(entries) ??
      hash("sha256", Buffer.concat([Buffer.from(idsDigest), ...blocks.map(({ hashes }) => hashes)]));
    digests.set(entries, digest);
    return digest.slice(0, 16);
  };
  const fileDigests = (): Record<string, string> => {
    const files: Record<string, string> = Object.create(null);
    for (const { catalog } of daemon.lastPlan?.catalogs ?? []) {
      for (const [culture, entries] of catalog.cultures) {
        files[catalog.locate(culture)] = (files[catalog.locate(culture)] ?? "") + digestOf(entries);
      }
    }
    return files;
  };
  const version = (): string => hash("sha256", JSON.stringify(fileDigests())).slice(0, 16);

  /** With `?after=VERSION`, it answers once the texts have another version. */
  async function changes({ url, response }: Exchange): Promise<void> {
    await daemon.until(() => version() !== url.searchParams.get("after"), AbortSignal.timeout(longestWaitMs));
    sendJson(response, 200, { pid: process.pid, version: version(), files: fileDigests() });
  }

  /** For each catalog, its texts by culture; or null where there is no such catalog. `""` names the default one. */
  async function texts({ request, response }: Exchange): Promise<void> {
    const body = v.safeParse(textsRequest, await readJson(request, mostBytes));
    if (!body.success) throw new HttpError(400, 'The body must be {"catalogs": […], "cultures": […]}.');
    const wanted = new Set(body.output.cultures.map(foldCulture));
    const catalogs = body.output.catalogs.map((name) => {
      const id = daemon.inbox.resolver?.catalogOf({ key: "", catalog: name || undefined });
      const catalog = daemon.lastPlan?.catalogs.find((plan) => plan.catalog.id === id)?.catalog;
      if (!catalog) return null;
      const byCulture: Texts = Object.create(null);
      for (const culture of [...catalog.cultures.keys()].filter((each) => wanted.has(foldCulture(each)))) {
        for (const { key, text } of entriesIn(catalog, culture)) putText(byCulture, [culture, ...key], text);
      }
      return byCulture;
    });
    sendJson(response, 200, { catalogs });
  }

  return [
    { method: "GET", path: "/changes", origins: "own", handle: changes },
    { method: "POST", path: "/texts", origins: "local", handle: texts },
  ];
}
