import { expect, test } from "vitest";
import { scratch } from "../support/scratch.ts";
import { job, textsOf, translate } from "../translate/setup.ts";

const pseudo = [{ type: "pseudo" }];

test("letters get accents and padding, placeholders stay, and nothing is cached", async () => {
  const folder = scratch();
  const result = await translate(pseudo, [job("Save {0:N2} & <b>go</b>")], folder.root);
  expect(textsOf(result)).toEqual(["[Šáṽé {0:N2} & <b>ĝó</b> ··]"]);
  expect(folder.snapshot()).toEqual({});
});

test("sample numbers come back as the plural's own", async () => {
  const plural = job("{n, plural, one {# seat} other {# seats}}", "ja", { syntax: "icu" });
  expect(textsOf(await translate(pseudo, [plural]))).toEqual(["{n, plural, other {[# šéáţš ··]}}"]);
});
