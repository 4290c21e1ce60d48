import { expect, test } from "vitest";
import { prune } from "../../../src/operations/prune.ts";
import { project, resx } from "../../support/project.ts";

const source = resx({ Seats_One: "{0} seat", Seats_Other: "{0} seats" });
const namesIn = (xml: string) => [...xml.matchAll(/<data name="(\w+)"/g)].map(([, name]) => name);

test("once a translation has a further form, each culture gets its own, and none is an orphan", async () => {
  const czech = resx({ Seats_One: "{0} místo", Seats_Few: "{0} místa", Seats_Other: "{0} míst" });
  const app = await project({ "Strings/en/R.resw": source, "Strings/cs/R.resw": czech });
  expect((await prune({ cwd: app.root })).orphans).toEqual([]);
  await app.fill({ to: ["pl"] });
  expect(namesIn(app.read("Strings/pl/R.resw"))).toEqual(["Seats_One", "Seats_Few", "Seats_Many", "Seats_Other"]);
});

test("without that sign, the two are keys like any other", async () => {
  const app = await project({ "R.resx": source });
  await app.fill({ to: ["pl"] });
  expect(namesIn(app.read("R.pl.resx"))).toEqual(["Seats_One", "Seats_Other"]);
});
