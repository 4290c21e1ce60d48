import { describe, test } from "vitest";
import { seed } from "../faults/seeded.ts";
import { hasGit } from "../support/git.ts";
import { project } from "../support/project.ts";
import { Sequence } from "./Sequence.ts";

/** Set LOCSYNC_SEQUENCES to try more. */
const sequences = Number(process.env.LOCSYNC_SEQUENCES ?? 8);
/** The seed of a history in which an old machine text comes back in a folder that then moves. */
const restoredInMovedFolder = 507;
const settings = { targetCultures: ["de", "fr"], resources: [{ path: "l/{name}/{culture}.json" }] };

describe.skipIf(!hasGit())(
  "a random history loses no person's text, confuses no author and sends nothing twice",
  () => {
    test.each([...Array.from({ length: sequences }, (_, index) => seed + index), restoredInMovedFolder])(
      "seed %i",
      async (own) => {
        const app = await project({}, settings);
        const sent = () => app.deepl.requests.flatMap(({ target, texts }) => texts.map((text) => `${target} ${text}`));
        const sequence = new Sequence(app, own, sent);
        await sequence.run(16).catch((error) => {
          throw new Error(`${error.message}\n  ${sequence.log.join("\n  ")}`, { cause: error });
        });
      },
    );
  },
);
