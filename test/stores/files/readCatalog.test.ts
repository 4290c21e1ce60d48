import { expect, test } from "vitest";
import { project, resx } from "../../support/project.ts";

const english = { Save: "Save", Open: "Open", Close: "Close", Print: "Print" };
const german = resx({ Brand: "Laden", Save: "Sichern", Open: "Öffnen" });

test("beside a nearly empty neutral file the source culture's own is the source, and the keys of both count", async () => {
  const neutral = resx({ Brand: "Shop", Save: "To do" });
  const app = await project({
    "S.resx": neutral,
    "S.en.resx": resx(english),
    "S.de.resx": german,
    "S.fr.resx": resx({}),
  });
  expect((await app.fill()).problems).toEqual([]);
  expect(app.read("S.fr.resx").match(/\[FR\] \w+/g)).toEqual(
    ["Save", "Open", "Close", "Print", "Shop"].map((text) => `[FR] ${text}`),
  );
  expect(app.read("S.resx")).toBe(neutral);
  expect(await app.coverage("de")).toMatchObject({ human: 3, machine: 2, orphan: 0 });

  app.write("S.en.resx", "<root><data");
  expect((await app.status()).problems).toMatchObject([{ code: "unreadable", file: "S.en.resx" }]);
});

test.each([resx({ Save: "Store", Open: "Open", Close: "Close", Print: "Print", Old: "Old" }), "<root><data"])(
  "a full neutral file is the source, whatever the source culture's own holds",
  async (own) => {
    const app = await project({ "S.resx": resx(english), "S.en.resx": own, "S.fr.resx": resx({}) });
    await app.fill();
    expect(app.sent().sort()).toEqual(["Close", "Open", "Print", "Save"]);
  },
);
