import { describe, expect, test } from "vitest";
import { scan } from "../../../src/operations/scan/scan.ts";
import { project, resx } from "../../support/project.ts";
import { scratch } from "../../support/scratch.ts";
import { checked } from "./checked.ts";

const csproj = (items = "") => `<Project Sdk="Microsoft.NET.Sdk.Web"><ItemGroup>${items}</ItemGroup></Project>`;
const texts = (...keys: string[]) => resx(Object.fromEntries(keys.map((key) => [key, `The text of ${key} here`])));
const pair = (stem: string, ...keys: string[]) => ({ [`${stem}.resx`]: texts(...keys), [`${stem}.de.resx`]: texts() });
const designer = (namespace: string, ...keys: string[]) => `namespace ${namespace} { internal class Texts {
  internal static global::System.Resources.ResourceManager ResourceManager { get { return manager; } }
  ${keys.map((key) => `internal static string ${key.replace(".", "_")} { get { return ResourceManager.GetString("${key}", c); } }`).join("\n")}
  internal static Bitmap Logo { get { return (Bitmap)ResourceManager.GetObject("Logo", c); } } } }`;
const page = (body: string) =>
  `<Page xmlns:x="http://schemas.microsoft.com/winfx/2006/xaml" xmlns:p="using:App">${body}</Page>`;

describe("classes generated from resx", () => {
  const app = {
    "App.csproj": csproj(),
    ...pair("Texts", "Cart.Title", "Pay", "Old"),
    "Texts.Designer.cs": designer("App", "Cart.Title", "Pay", "Old", "Gone"),
  };

  test("a member is a use of its key, in C#, Razor and XAML, and the class's own code is none", async () => {
    const { missing, unused } = await checked({
      ...app,
      "A.cs": `using T = App.Texts; class A { object M() => U(T.Cart_Title, T.Logo, // T.Old
        App.Texts.Gone, T.ResourceManager.GetString("Never")); }`,
      "B.razor": "<p>@Texts.Pay</p>",
      "C.xaml": page('\n<A B="{Binding X, FallbackValue={x:Static p:Texts.Gone}}"/>'),
    });
    expect(missing).toEqual(["A.cs:2 Gone", "A.cs:2 Never", "C.xaml:2 Gone"]);
    expect(unused).toEqual(["Old"]);
  });

  test.each([
    "Bind(Texts.ResourceManager)",
    "typeof(Texts).GetProperty(name)",
    "Texts.ResourceManager.GetString(name)",
  ])("%s may read any key", async (code) => {
    const { unused } = await checked({
      ...app,
      "A.cs": `namespace App; class A { object M() => U(Texts.Pay, ${code}); }`,
    });
    expect(unused).toEqual(["Cart.Title?", "Old?"]);
  });

  test("classes of one name are told apart by their namespaces", async () => {
    const { missing } = await checked({
      ...app,
      ...pair("Admin/Texts", "Gone"),
      "Admin/Texts.Designer.cs": designer("App.Admin", "Gone"),
      "A.cs": "namespace App.Admin.Pages; class A { object M() => U(Texts.Gone,\nApp.Texts.Gone); }",
    });
    expect(missing).toEqual(["A.cs:2 Gone"]);
  });

  test("a long key, which the generator breaks in two, is read whole", async () => {
    const { missing, unused } = await checked({
      ...app,
      "Texts.Designer.cs": app["Texts.Designer.cs"].replace('"Pay"', '"Pa" +\r\n    "y"'),
      "A.cs": "class A { object M() => App.Texts.Pay; }",
    });
    expect([missing, unused]).toEqual([[], ["Cart.Title", "Old"]]);
  });

  test("a class that the build generates is known by its file, and a key without a text is not added", async () => {
    const files = {
      "App.csproj": csproj('<EmbeddedResource Update="Texts.resx" GenerateSource="true"/>'),
      ...pair("Texts", "Cart.Title", "Hello", "Size+"),
      "A.cs":
        "class A { object M() => U(Texts.Cart_Title, Texts.FormatHello(a), Texts.SizeP, Texts.Culture, Texts.Gone); }",
    };
    expect(await checked(files)).toMatchObject({ missing: ["A.cs:1 Gone"], unused: [] });
    const { added, problems } = await scan({ cwd: scratch(files).root, write: true });
    expect([added, problems]).toMatchObject([[], [{ code: "held", key: "Gone" }]]);
  });
});

describe("XAML", () => {
  const dictionary = (...keys: string[]) =>
    `<ResourceDictionary xmlns="https://github.com/avaloniaui" xmlns:x="http://schemas.microsoft.com/winfx/2006/xaml">
    ${keys.map((key) => `<x:String x:Key="${key}">Some words</x:String>`).join("")}</ResourceDictionary>`;

  test("a resource that no dictionary has is missing if it is named like the texts, and a theme's is not", async () => {
    const { missing, unused } = await checked({
      "Locales/en.axaml": dictionary("Text.Open", "Text.Save", "Text.Shut", "Text.Old"),
      "Locales/de.axaml": dictionary("Text.Open", "Lost"),
      "A.axaml": page(`<Brush x:Key="Text.Brush"/> <!-- <A B="{DynamicResource Text.Old}"/> -->
        <A Text="{DynamicResource Text.Open}" Tip="{StaticResource ResourceKey='Text.Save'}" C="{DynamicResource Text.Shut}"
           Title="{DynamicResource Text.Typo}" Fill="{DynamicResource Text.Brush}" Pen="{DynamicResource AccentColor}"
           Header="{DynamicResource Lost}" Format="{}{DynamicResource Text.Literal}"/>`),
    });
    expect([missing, unused]).toEqual([["A.axaml:3 Text.Typo", "A.axaml:4 Lost"], ["Text.Old"]]);
  });

  test("a font in a culture's dictionary is no missing text", async () => {
    const font = '<FontFamily x:Key="Text.Font">Arial</FontFamily></ResourceDictionary>';
    const { missing } = await checked({
      "Locales/en.axaml": dictionary("Text.Open").replace("</ResourceDictionary>", font),
      "Locales/de.axaml": dictionary("Text.Open"),
      "A.axaml": page('<A Text="{DynamicResource Text.Open}" FontFamily="{DynamicResource Text.Font}"/>'),
    });
    expect(missing).toEqual([]);
  });

  test("x:Uid uses every property of its name, and the resource loader reads slashes as dots", async () => {
    const { missing, unused } = await checked({
      "App.csproj": csproj(),
      "Strings/en-US/Resources.resw": texts("Go.Content", "Go.ToolTipService.ToolTip", "Ask.Title", "Old.Text"),
      "Strings/de-DE/Resources.resw": texts(),
      "A.xaml": page('<A x:Uid="Go"/><A x:Uid="/Resources/Typo"/>'),
      "A.cs": 'class A { string M() => ResourceLoader.GetForCurrentView().GetString("Ask/Title"); }',
    });
    expect([missing, unused]).toEqual([["A.xaml:1 Typo"], ["Old.Text"]]);
  });

  test("a project's own extension is a look-up if most of its keys exist, and WPF's x:Uid is none", async () => {
    const uses = ["One", "Key=Two", "'Three'", "Four"].map((key) => `<A B="{p:Words ${key}}" x:Uid="A_1"/>`);
    const icons = ["One", "Star", "Moon", "Sun"].map((key) => `<A B="{p:Icon ${key}}"/>`);
    const files = { ...pair("Texts", "One", "Two", "Three"), "A.xaml": page([...uses, ...icons].join("")) };
    expect((await checked(files)).missing).toEqual(["A.xaml:1 Four"]);
  });

  test("a file that is not well-formed is named", async () => {
    const { problems } = await scan({ cwd: scratch({ ...pair("Texts", "One"), "A.xaml": "<Page>\n<A></Page>" }).root });
    expect(problems).toContainEqual(expect.objectContaining({ code: "unscanned", file: "A.xaml" }));
  });
});

describe("ABP", () => {
  const folder = (name: string, en: object, de = {}) => ({
    [`Localization/${name}/en.json`]: { culture: "en", texts: en },
    [`Localization/${name}/de.json`]: { culture: "de", texts: de },
  });
  const app = (bases: string) => ({
    "App.csproj": csproj('<PackageReference Include="Volo.Abp.Core"/>'),
    ...folder("Store", { "Menu:Cart": "Cart", Old: "Old" }, { Lost: "Weg" }),
    ...folder("Common", { Save: "Save" }),
    "Module.cs": `namespace App; class CommonResource; [InheritResource(typeof(CommonResource))] class ShopResource;
      class Module { void M() { options.Resources.Add<ShopResource>("en")${bases}.AddVirtualJson("/Localization/Store"); } }
      abstract class Base : AbpController { Base() { LocalizationResource = typeof(ShopResource); } }`,
    "Home.cs":
      'namespace App; class Home : Base { object M() => U(L["Menu:Cart"], L["Save"], L["Sign out"], L["Lost"]); }',
  });

  test("L reads its class's resource and those that it inherits, and a new key goes under texts", async () => {
    const { missing, unused } = await checked(app(""));
    expect([missing, unused]).toEqual([["Home.cs:1 Sign out", "Home.cs:1 Lost"], ["texts.Old"]]);
    const shop = await project(app(""));
    await shop.fill({ scan: true });
    expect(shop.json("Localization/Store/de.json").texts["Sign out"]).toBe("[DE] Sign out");
    expect(Object.keys(shop.snapshot()).filter((file) => file.endsWith(".resx"))).toEqual([]);
  });

  test("a key that a package's resource may have is named, and is missing only if a translation has it", async () => {
    const { missing, notes } = await checked(app(".AddBaseTypes(typeof(AbpUiResource))"));
    expect(missing).toEqual(["Home.cs:1 Lost"]);
    expect(notes).toEqual([expect.stringMatching(/inherits from AbpUiResource.*"Sign out"/)]);
  });
});

describe("Orchard Core", () => {
  const app = {
    "Shop.csproj": csproj('<PackageReference Include="OrchardCore.Module.Targets"/>'),
    "Cart.cs": `namespace Shop; class Cart(IStringLocalizer<Cart> S) {
      object M() => U(S["Your cart"], S["Anywhere"], S.Plural(2, "One item", "{0} items"), S["Pay now"]); }`,
    "Views/Home.cshtml": '<p>@T["Welcome"] @T["Your cart"]</p>',
  };
  const po = `msgid ""\nmsgstr "Content-Type: text/plain; charset=UTF-8\\nPlural-Forms: nplurals=2; plural=(n != 1);\\n"

msgctxt "Shop.Cart"\nmsgid "Your cart"\nmsgstr "Ihr Korb"

msgid "Anywhere"\nmsgstr "Überall"

msgctxt "Shop.Cart"\nmsgid "One item"\nmsgid_plural "{0} items"\nmsgstr[0] "Ein Ding"\nmsgstr[1] "{0} Dinge"

msgctxt "Shop.Views.Home"\nmsgid "Welcome"\nmsgstr "Willkommen"\n`;

  test("a text is found under its class or view, or with no context, and is added under it", async () => {
    const files = { ...app, "Localization/de.po": po };
    expect(await checked(files)).toMatchObject({
      missing: ["Cart.cs:2 Pay now", "Views/Home.cshtml:1 Your cart"],
      unused: [],
    });
    const shop = await project(files);
    await shop.fill({ scan: true });
    expect(shop.read("Localization/de.po")).toContain('msgctxt "Shop.Cart"\nmsgid "Pay now"\nmsgstr "[DE] Pay now"');
    expect((await scan({ cwd: shop.root })).keys.filter(({ state }) => state !== "defined")).toEqual([]);
  });

  test("with no PO file nothing is created, and the report says why", async () => {
    const folder = scratch(app);
    const before = folder.snapshot();
    const { problems } = await scan({ cwd: folder.root, write: true });
    expect([problems[0]?.message, folder.snapshot()]).toEqual([expect.stringContaining("reads PO files"), before]);
  });
});

describe("no second system is started", () => {
  const code =
    'namespace App; class A(IStringLocalizer<A> t) { object M() => U(t["Open it"], t["Shut it"], t["Save it"]); }';

  test("where one table has most of the localizers' keys, the rest go there", async () => {
    const table = { "i18n/en.json": { "Open it": "Open it", "Shut it": "Shut it" }, "i18n/de.json": {} };
    const { added } = await scan({
      cwd: scratch({ "App.csproj": csproj(), "A.cs": code, ...table }).root,
      write: true,
    });
    expect(added).toMatchObject([{ key: "Save it", file: "i18n/en.json" }]);
  });

  test("an application with a localizer of its own gets no resx file", async () => {
    const setUp = { "Program.cs": "services.AddSingleton<IStringLocalizerFactory, FromDatabase>();" };
    const { added, problems } = await scan({
      cwd: scratch({ "App.csproj": csproj(), "A.cs": code, ...setUp }).root,
      write: true,
    });
    expect([added, problems]).toMatchObject([[], [{ code: "unchecked" }]]);
  });

  test("scripts add nothing to a catalog in which none of their keys is", async () => {
    const server = Object.fromEntries(Array.from({ length: 12 }, (_, index) => [`key${index}`, `Text ${index}`]));
    const files = { "locales/en.json": server, "locales/de.json": {}, "a.js": "t('Some text')" };
    const { added, problems } = await scan({ cwd: scratch(files).root, write: true });
    expect([added, problems]).toMatchObject([[], [{ code: "unchecked", file: "a.js" }]]);
  });
});
