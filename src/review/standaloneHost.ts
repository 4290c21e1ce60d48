import { setTimeout as sleep } from "node:timers/promises";
import { isDeepStrictEqual } from "node:util";
import type { ProjectOptions } from "../operations/options.ts";
import { openProject, type Project, projectRoot } from "../operations/project.ts";
import type { Translator } from "../translate/job.ts";
import type { ReviewHost } from "./host.ts";

// Enough for an idle translator to save its cache, which the next one reads.
const releaseMs = 500;
const lastRepliesMs = 5_000;

/** The host of `locsync review`. A setting or a key that is put right takes effect without a restart. */
export function standaloneHost(options: ProjectOptions): ReviewHost {
  let known: Project | undefined;
  const closing = new Map<Translator, Promise<void>>();
  let translator: Promise<Translator> | undefined;

  async function project(): Promise<Project> {
    const now = await openProject(options);
    // The earlier one remembers the files that it has parsed.
    if (!known || !isDeepStrictEqual(known.settings, now.settings)) known = now;
    return known;
  }

  async function open(): Promise<Translator> {
    return (await import("../operations/openTranslator.ts")).openTranslator(await project(), options);
  }

  return {
    root: projectRoot(options),
    config: options.config,
    project,
    translator: () => (translator ??= open()),
    async releaseTranslator() {
      const used = translator;
      translator = undefined;
      const released = await used;
      if (!released) return;
      // After a stop, the replies that are on their way are paid for. They go to the cache while the page carries on.
      const closed = released.close({ waitForReplies: true }).finally(() => closing.delete(released));
      closing.set(released, closed);
      await Promise.race([closed, sleep(releaseMs, undefined, { ref: false })]);
    },
    async close() {
      await Promise.race([Promise.allSettled(closing.values()), sleep(lastRepliesMs, undefined, { ref: false })]);
      await Promise.allSettled([...closing.keys()].map((each) => each.close()));
    },
  };
}
