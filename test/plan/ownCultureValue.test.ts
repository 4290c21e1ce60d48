import { expect, test } from "vitest";
import { check } from "../../src/index.ts";
import { project } from "../support/project.ts";

test("an entry that names its file's culture gets the target's tag, and is not sent", async () => {
  const source = { culture: "en", "_.code": "en", locale_code: "en_US", language: "Language", texts: { lang: "en" } };
  const app = await project({ "Localization/en.json": source }, { targetCultures: ["de", "de-AT"] });
  expect((await app.fill()).problems).toEqual([]);
  // A tag among the texts does not name the file's culture. It is code, and is copied.
  const rest = { language: "[DE] Language", texts: { lang: "en" } };
  expect(app.json("Localization/de.json")).toEqual({ culture: "de", "_.code": "de", locale_code: "de", ...rest });
  expect(app.json("Localization/de-AT.json")).toEqual({
    culture: "de-AT",
    "_.code": "de-AT",
    locale_code: "de_AT",
    ...rest,
  });
  expect((await app.fill()).texts).toEqual([]);
});

test("its direction and its language's name are the target's own too", async () => {
  const source = { direction: "ltr", general_lang_name: "English", wind: { direction: "Direction" }, name: "English" };
  const app = await project({ "l/en.json": source }, { targetCultures: ["de", "ar"] });
  await app.fill();
  expect(app.json("l/de.json")).toMatchObject({ direction: "ltr", general_lang_name: "Deutsch" });
  expect(app.json("l/ar.json")).toMatchObject({ direction: "rtl", general_lang_name: "العربية" });
  expect([...new Set(app.sent())].sort()).toEqual(["Direction", "English"]);
});

test("under any key, the other cultures show that an entry describes its file", async () => {
  const file = (id: string, dir: string, own: string, english: string, label: string) => ({
    about: { id, dir, own, english },
    label,
    hint: `${label}?`,
  });
  const app = await project(
    {
      "l/en.json": { ...file("en-us", "ltr", "English (US)", "English", "English"), later: "English" },
      "l/fr.json": file("fr-fr", "ltr", "Français", "French", "Anglais"),
      "l/ar.json": file("ar", "rtl", "العربية", "Arabic", "الإنجليزية"),
    },
    { targetCultures: ["fr", "he", "pt-BR"] },
  );
  expect((await app.fill()).problems).toEqual([]);
  expect(app.json("l/he.json").about).toEqual({ id: "he", dir: "rtl", own: "עברית", english: "Hebrew" });
  expect(app.json("l/pt-BR.json")).toMatchObject({ about: { id: "pt-br", dir: "ltr" }, label: "[PT-BR] English" });
  // The French file's own name is no translation of "English".
  expect(app.json("l/fr.json").later).toBe("Anglais");
  expect((await check({ cwd: app.root })).findings).toEqual([]);
});
