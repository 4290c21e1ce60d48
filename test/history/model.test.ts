import { describe, test } from "vitest";
import { seed } from "../faults/seeded.ts";
import { hasGit } from "../support/git.ts";
import { project } from "../support/project.ts";
import { Sequence } from "./Sequence.ts";

/** Set LOCSYNC_SEQUENCES to try more. */
const sequences = Number(process.env.LOCSYNC_SEQUENCES ?? 8);
/** Rare histories: an old text comes back in a folder that moves; a key is moved, renamed and reworded at once. */
const rareSeeds = [507, 926, 955];
const settings = { targetCultures: ["de", "fr"], resources: [{ path: "l/{name}/{culture}.json" }] };

describe.skipIf(!hasGit())(
  "a random history loses no person's text, confuses no author and sends nothing twice",
  () => {
    test.each([...Array.from({ length: sequences }, (_, index) => seed + index), ...rareSeeds])(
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
