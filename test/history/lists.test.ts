import { expect, test } from "vitest";
import { prune } from "../../src/operations/prune.ts";
import { project } from "../support/project.ts";

test("prune keeps the items that a translator added to a list, and removes one that left the source", async () => {
  const app = await project({
    "l/en.json": { fruits: ["Apple"], tools: ["Hammer", "Saw"] },
    "l/de.json": { fruits: ["Apfel", "Quitte"], tools: ["Hammer", "Säge"] },
  });
  await app.fill();
  app.write("l/en.json", { fruits: ["Apple"], tools: ["Hammer"] });
  await prune({ cwd: app.root, remove: true });
  expect(app.json("l/de.json")).toEqual({ fruits: ["Apfel", "Quitte"], tools: ["Hammer"] });
});
