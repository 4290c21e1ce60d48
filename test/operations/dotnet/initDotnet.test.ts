import { expect, test } from "vitest";
import { addFrameworkMessages } from "../../../src/operations/dotnet/addFrameworkMessages.ts";
import { addLaunchProfiles } from "../../../src/operations/dotnet/addLaunchProfiles.ts";
import { scratch } from "../../support/scratch.ts";

const web = '<Project Sdk="Microsoft.NET.Sdk.Web" />';
const launchSettings = "src/My Shop/Properties/launchSettings.json";
const solution = { "src/My Shop/Shop.csproj": web, "node_modules/locsync/bin/locsync.js": "" };
const addProfiles = (cwd: string) => addLaunchProfiles({ cwd, launcher: "unused" });

test("the profile goes last, runs the usual one, and leaves the rest of the file as it is", async () => {
  const start =
    '\uFEFF{\r\n\t// Ours\r\n\t"profiles": {\r\n\t\t"IIS": { "commandName": "IISExpress" },\r\n\t\t"my site": {';
  const app = scratch({
    ...solution,
    [launchSettings]: `${start}\r\n\t\t\t"commandName": "Project"\r\n\t\t}\r\n\t}\r\n}`,
  });
  expect(await addProfiles(app.root)).toEqual([{ file: launchSettings, isChanged: true }]);
  const text = app.read(launchSettings);
  expect(text.startsWith(start) && !/[^\r]\n/.test(text)).toBe(true);
  const root = "$(ProjectDir)Properties/../../..";
  expect(Object.entries(JSON.parse(text.replace(/^\uFEFF|\/\/ Ours/g, "")).profiles).at(-1)).toEqual([
    "locsync",
    {
      commandName: "Executable",
      executablePath: "node",
      commandLineArgs: `"${root}/node_modules/locsync/bin/locsync.js" -C "${root}" watch -- dotnet run --project "src/My Shop/Shop.csproj" --launch-profile "my site"`,
    },
  ]);
  expect(await addProfiles(app.root)).toEqual([{ file: launchSettings, isChanged: false }]);
});

test("a broken launchSettings.json, and a folder with no web project, are named", async () => {
  const app = scratch({ ...solution, [launchSettings]: '{ "profiles": ' });
  await expect(addProfiles(app.root)).rejects.toThrow(`${launchSettings} was left as it is`);
  await expect(addProfiles(scratch({ "Tool.csproj": "<Project />" }).root)).rejects.toThrow("no ASP.NET Core project");
});

test("the framework messages go to the chosen project, and a file that exists is never replaced", async () => {
  const app = scratch({
    "Shop/Shop.csproj": web,
    "Admin/Admin.csproj": web,
    "Admin/FrameworkMessages.cs": "class Mine;",
  });
  const add = (name?: string) => addFrameworkMessages({ cwd: app.root }, name);
  await expect(add()).rejects.toThrow("one of these projects: Admin/Admin.csproj, Shop/Shop.csproj");
  await expect(add("admin")).rejects.toThrow("was left as it is");
  expect(app.read("Admin/FrameworkMessages.cs")).toBe("class Mine;");

  const { added, problems } = await add("Shop");
  expect(problems).toEqual([]);
  expect(app.read(added[0].file as string)).toContain('name="The {0} field is required."');
  const before = app.snapshot();
  expect(await add("Shop")).toMatchObject({ isWritten: false, added: [] });
  expect(app.snapshot()).toEqual(before);
});
