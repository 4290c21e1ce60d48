import { hash } from "node:crypto";
import { readFile } from "node:fs/promises";
import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import * as v from "valibot";
import { SettingsError } from "../config/SettingsError.ts";
import { count, text } from "../config/setting.ts";
import type { CompleteSettings } from "./factory.ts";
import type { Http } from "./http.ts";
import { failures, ProviderError } from "./ProviderError.ts";
import type { Provider } from "./provider.ts";
import { redact } from "./redact.ts";
import { field } from "./response.ts";

const positive = v.optional(v.pipe(v.number(), v.gtValue(0)));
const providerShape = v.object({
  destination: text,
  masks: v.pipe(v.array(v.picklist(["xml", "html", "number", "token", "pieces"])), v.nonEmpty()),
  limits: v.object({
    texts: count,
    bytes: count,
    concurrency: count,
    characters: v.optional(count),
    requestsPerSecond: positive,
    charactersPerMinute: positive,
    timeout: positive,
  }),
  language: v.function(),
  translate: v.function(),
  takesGlossary: v.optional(v.function()),
  usage: v.optional(v.function()),
});

/** A user's module, whose default export is a `Provider`, or a `ProviderFactory`. */
export async function loadOwnProvider(settings: CompleteSettings, root: string, http: Http): Promise<Provider> {
  const { type, apiKey = "", secretKey = "" } = settings;
  const path = resolve(root, type.replaceAll("\\", "/"));
  const source = await readFile(path).catch(({ code }: NodeJS.ErrnoException) => {
    throw new SettingsError(`The provider ${type} cannot be read (${code}). Its path starts at the project's folder.`);
  });
  const version = hash("sha256", source, "hex").slice(0, 16);
  let provider: unknown;
  try {
    // The query makes a long-running process see an edited module.
    const { default: exported } = await import(`${pathToFileURL(path)}?${version}`);
    provider = typeof exported === "function" ? await exported(settings, http) : exported;
  } catch (error) {
    throw new SettingsError(`The provider ${type} failed to load: ${redact(messageOf(error), [apiKey, secretKey])}`);
  }
  const [issue] = v.safeParse(providerShape, provider).issues ?? [];
  if (issue) {
    const name = v.getDotPath(issue);
    const fault = name
      ? `its "${name}" is absent or not valid`
      : "its default export must be one, or a function that returns one";
    throw new SettingsError(`${type} is not a provider: ${fault}.`);
  }
  return guarded(
    provider as Provider,
    [version, settings.model, settings.formality, settings.region, settings.glossaryId].join(" "),
  );
}

/** Holds a module to the contract, so that its mistakes set it aside and do not end the run. */
function guarded(own: Provider, version: string): Provider {
  const { destination, masks, limits, takesContext, takesNotes, writesPlurals, deterministic, usage } = own;
  const asked = <Answer>(question: () => Answer): Answer => {
    try {
      return question();
    } catch (error) {
      throw new SettingsError(`The provider for ${destination} failed: ${messageOf(error)}`);
    }
  };
  return {
    ...{ destination, masks, limits, takesContext, takesNotes, writesPlurals, deterministic },
    cacheKey: own.cacheKey === false ? false : `${version} ${own.cacheKey ?? ""}`,
    language: (culture, role) => {
      const code: unknown = asked(() => own.language(culture, role));
      return typeof code === "string" ? code : undefined;
    },
    takesGlossary: (source, target) => asked(() => own.takesGlossary?.(source, target) ?? false),
    usage: usage && ((signal) => settled(() => usage.call(own, signal))),
    async translate(request) {
      const replies: unknown = await settled(() => own.translate(request));
      if (!Array.isArray(replies) || replies.some((reply) => typeof (reply ?? "") !== "string")) {
        throw new ProviderError("refused", "its translate() must return an array of strings");
      }
      return Array.from(replies, (reply) => reply ?? undefined);
    },
  };
}

async function settled<Result>(call: () => Promise<Result>): Promise<Result> {
  try {
    return await call();
  } catch (error) {
    throw asProviderError(error);
  }
}

/** By shape and not by class: a module may import another copy of locsync, or none. */
function asProviderError(error: unknown): ProviderError {
  const failure = failures.find((known) => known === field(error, "failure")) ?? "refused";
  const retryAfter = Number(field(error, "details", "retryAfter")) || undefined;
  return new ProviderError(failure, messageOf(error), {
    retryAfter,
    unsent: field(error, "details", "unsent") === true,
  });
}

function messageOf(error: unknown): string {
  return String(field(error, "message") ?? error);
}
