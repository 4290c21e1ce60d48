import { expect, test } from "vitest";
import { sitecore } from "../../../src/formats/sitecore/sitecore.ts";
import { project } from "../../support/project.ts";
import { change, failure, pairs, read, write } from "../write.ts";

const file = (...phrases: string[]) => `<sitecore>\n${phrases.map((each) => `  ${each}\n`).join("")}</sitecore>`;
const field = (name: string, content: string) =>
  `<phrase fieldid="${name}" itemid="{1}" key="Hello 0" path="/sitecore/system/Dictionary/Hello 0">${content}</phrase>`;

test("a phrase's key is its text", async () => {
  const { fill, read } = await project(
    { "localization/da-DK.xml": file('<phrase key="Sign in"><da>Log ind</da></phrase>') },
    { targetCultures: ["da-DK", "de-DE"] },
  );
  await fill();
  expect(read("localization/de-DE.xml")).toBe(file('<phrase key="Sign in"><de-DE>[DE] Sign in</de-DE></phrase>'));
});

test("in an export the key only names an item, so the item and the field are the key", () => {
  expect(pairs(sitecore, file(field("Phrase", "<de>Hallo, {0}</de>"), field("Title", "<de>Gruß</de>")))).toEqual([
    [["{1}", "Phrase"], "Hallo, {0}"],
    [["{1}", "Title"], "Gruß"],
  ]);
});

test("an export's new phrase has the source's attributes", async () => {
  const { fill, read } = await project(
    { "en/site-en.xml": file(field("Title", "<en>Greeting</en>")) },
    { targetCultures: ["de"] },
  );
  await fill();
  expect(read("de/site-de.xml")).toBe(file(field("Title", "<de>[DE] Greeting</de>")));
});

test("one file may hold every culture", async () => {
  const before = file(field("Title", "<en>Greeting</en><da>Hilsen</da>"));
  const { fill, read } = await project({ "export.xml": before }, { resources: [{ path: "export.xml" }] });
  await fill({ to: ["de"] });
  expect(read("export.xml")).toBe(before.replace("</da>", "</da><de>[DE] Greeting</de>"));
  expect(write(sitecore, read("export.xml"), [change(["{1}", "Title"])], { path: "export.xml" })).toBe(before);
});

test("a phrase without a key is refused with its line", () => {
  expect(failure(() => read(sitecore, file("<phrase/>")))).toBe("2: A <phrase> element has no key.");
});
