import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { scanned, webProject } from "./scanned.ts";

const inPage = (body: string, more = {}) =>
  scanned({
    ...webProject,
    "Page.cs": `namespace App;\nclass Page(IStringLocalizer<Page> L) {\nvoid Run(string name, bool b) {\n${body}\n}\n}`,
    ...more,
  });

describe("keys", () => {
  test.each([
    [String.raw`L["a\t\"b\" \u00e9\x41\U0001F600\\"]`, 'a\t"b" éA😀\\'],
    [String.raw`L[@"C:\new ""x"""]`, 'C:\\new "x"'],
    ['L["""say "hi" \\n"""]', 'say "hi" \\n'],
    ['L["""\n    one\n      two\n    """]', "one\n  two"],
    ['L["a" + ("b" + \'c\')]', "abc"],
    ['L[$"{{0}} {nameof(Page.Run)}"]', "{0} Run"],
    ['L[$$"""{0} {{"x"}}"""]', "{0} x"],
    ['L.GetString("Hello {0}", name)', "Hello {0}"],
    ['L?["maybe"]', "maybe"],
    ['L[name: "named"]', "named"],
    ['L[ /* "no" */ "yes"]', "yes"],
  ])("%s", async (code, key) => {
    expect((await inPage(`var x = ${code};`)).keys).toEqual([`Page|${key}`]);
  });

  test("any text survives each kind of literal", async () => {
    const unit = fc.constantFrom(..."ab \"\\{}$@'/*é😀\n");
    const texts = fc.sample(fc.string({ unit }), { seed: 6, numRuns: 150 }).map((text) => `k${text}k`);
    const literals = texts.flatMap((text) => [
      JSON.stringify(text),
      `@"${text.replaceAll('"', '""')}"`,
      `$${JSON.stringify(text.replace(/[{}]/g, "$&$&"))}`,
      `""""""""\n  ${text.replaceAll("\n", "\n  ")}\n  """"""""`,
    ]);
    const { sightings } = await inPage(literals.map((each) => `Use(L[${each}]);`).join("\n"));
    expect(sightings.map(({ key }) => key)).toEqual(texts.flatMap((text) => [text, text, text, text]));
  });

  test("comments, strings and other indexers hold no keys", async () => {
    const { keys, computed } = await inPage(`// L["line"]
      /* L["block"] */ var s = "L[\\"string\\"]";
      var d = new Dictionary<string, string>(); Use(d["other"], Configuration["Port"], reader.GetString("column"));`);
    expect([keys, computed]).toEqual([[], []]);
  });

  test("constants are followed across files, and every branch of a choice counts", async () => {
    const { keys } = await inPage(
      'const string own = Names.Cart.Title + "!"; Use(L[own], L[b ? "yes" : "no"], L[name switch { "a" => "A", _ => "B" }]);',
      {
        "Names.cs":
          'namespace App; static class Names { public static class Cart { public const string Title = "Cart"; } }',
      },
    );
    expect(keys).toEqual(["Page|Cart!", "Page|yes", "Page|no", "Page|A", "Page|B"]);
  });

  test("a computed key is reported with its known start, and never guessed", async () => {
    const scan = await inPage('Use(L[$"Status.{name}"], L[name], L["E" + Code()]); L.GetAllStrings();');
    expect(scan.keys).toEqual([]);
    expect(scan.computed).toEqual(["Page|Status.*", "Page|*", "Page|E*", "Page|*"]);
    expect(scan.expressions).toEqual(['$"Status.{name}"', "name", '"E" + Code()', "GetAllStrings()"]);
  });

  test("a line that cannot be parsed is named, and the rest of its file is read", async () => {
    const { keys, problems } = await inPage('Use(L["before"]);\nint = = 3;\nUse(L["after"]);');
    expect(keys).toEqual(["Page|before", "Page|after"]);
    expect(problems).toMatchObject([{ code: "unscanned", file: "Page.cs", line: 5 }]);
  });

  test("both branches of #if are read", async () => {
    expect((await inPage('#if DEBUG\nUse(L["a"]);\n#else\nUse(L["b"]);\n#endif')).keys).toEqual(["Page|a", "Page|b"]);
  });
});

describe("catalogs", () => {
  test.each([
    ["a field", 'class A { readonly IStringLocalizer<Shared> _t; string M() => this._t["k"]; }', "Shared"],
    ["an HTML localizer", 'class A { IHtmlLocalizer<Shared> H { get; } object M() => H.GetHtml("k"); }', "Shared"],
    ["a plain field", 'class A { IStringLocalizer t; A(IStringLocalizer<A> l) { t = l; } string M() => t["k"]; }', "A"],
    ["a factory", 'class A(IStringLocalizerFactory f) { string M() => f.Create(typeof(Shared))["k"]; }', "Shared"],
    ["a base name", 'class A(IStringLocalizerFactory f) { string M() => f.Create("Mail", "App")["k"]; }', "Mail"],
    [
      "a service",
      'class A { void M() { var t = s.GetRequiredService<IStringLocalizer<Shared>>(); U(t["k"]); } }',
      "Shared",
    ],
    ["a nested type", 'class A { class B(IStringLocalizer<B> t) { string M() => t["k"]; } }', "A+B"],
    [
      "a base class",
      'class A { protected IStringLocalizer<Shared> T; } class B : A { string M() => T["k"]; }',
      "Shared",
    ],
    ["an endpoint", 'class A { void M() => app.MapGet("/", (IStringLocalizer<Shared> t) => t["k"]); }', "Shared"],
    [
      "an option",
      'class A { void M() => o.Configure<Env, IStringLocalizer<Shared>>((o, e, t) => U(e["x"], t["k"])); }',
      "Shared",
    ],
    [
      "a nearer variable",
      'class A(IStringLocalizer<A> t) { string M(IStringLocalizer<Shared> t) => t["k"]; }',
      "Shared",
    ],
  ])("%s", async (_, code, catalog) => {
    expect((await scanned({ ...webProject, "A.cs": `namespace App; ${code}` })).keys).toEqual([`${catalog}|k`]);
  });

  test.each(['var dir = @"C:\\";', `var quote = '"';`])(
    "set-up that is commented out behind %s is unread",
    async (code) => {
      const { keys } = await scanned({
        ...webProject,
        "Program.cs": `${code} // o.ResourcesPath = "Old";\n${webProject["Program.cs"]}`,
        "A.cs": 'namespace App; class A(IStringLocalizer<Shared> t) { string M() => t["k"]; }',
      });
      expect(keys).toEqual(["Shared|k"]);
    },
  );

  test("usings and aliases decide between types of one name", async () => {
    const { keys } = await scanned({
      ...webProject,
      "Types.cs": "namespace App.One { class Texts; } namespace App.Two { class Texts; }",
      "A.cs": `using App.Two; using First = App.One.Texts;
        class A(IStringLocalizer<Texts> a, IStringLocalizer<First> b) { string M() => a["x"] + b["y"]; }`,
    });
    expect(keys).toEqual(["Two.Texts|x", "One.Texts|y"]);
  });

  test("a localizer whose catalog the code does not show gives uncertain keys", async () => {
    const { keys } = await scanned({
      ...webProject,
      "A.cs": 'class A<T>(IStringLocalizer<T> t) : PackageBase { string M() => t["generic"] + L["inherited"]; }',
    });
    expect(keys).toEqual(["generic?", "inherited?"]);
  });

  test("the application's own wrappers are followed, also through an interface", async () => {
    const { keys, computed } = await scanned({
      ...webProject,
      "Loc.cs": `namespace App; interface ILoc { string Get(string key); }
        class Loc(IStringLocalizer<Shared> t) : ILoc { public string Get(string key) => t[key]; public string this[string key] => t[key]; }`,
      "Use.cs":
        'namespace App; class Use(ILoc a, Loc b, Cache c) { string M() => a.Get("one") + b["two"] + c.Get("no"); }',
    });
    expect(keys).toEqual(["Shared|one", "Shared|two"]);
    expect(computed).toEqual(["Shared|*"]);
  });

  test("a file is read though only other files show that it looks anything up", async () => {
    const { keys } = await scanned({
      ...webProject,
      "0.cs": `global using Words = IStringLocalizer<App.Shared>; namespace App; interface ITexts : IStringLocalizer<Shared>;
        class Base { protected IStringLocalizer<Shared> Ü; } class Model { [Display(Name = "d")] public int P { get; set; } }`,
      "1.cs": "namespace App; class Page : Base { public string Say(string key) => Ü[key]; }",
      "2.cs": 'namespace App; class A(Page page) { string M() => page.Say("a"); }',
      "3.cs": 'namespace App; class B(ITexts one) { string M() => one["b"]; }',
      "4.cs": 'namespace App; class C(Words two) { string M() => two["c"]; }',
      "5.cs": "namespace App; class Middle : Model;",
      "6.cs": "namespace App; class Last : App.Middle;",
    });
    expect(keys).toEqual(["Model|d", "Middle|d", "Last|d", "Shared|a", "Shared|b", "Shared|c"]);
  });

  test("the settings name further functions", async () => {
    const files = { "A.cs": 'class A { string M() => Loc.Get("a") + Cache.Get("no") + Tr("b"); }' };
    expect((await scanned(files, { functions: ["Loc.Get", "Tr"] })).keys).toEqual(["a", "b"]);
  });
});

describe("data annotations", () => {
  const model = `namespace App; class Signup {
    [Display(Name = "Name", Prompt = "Type it", Order = 1), Required(ErrorMessage = "Fill in {0}")] public string Name { get; set; } }`;

  test("they belong to their model's catalog", async () => {
    const { keys } = await scanned({ ...webProject, "Signup.cs": model });
    expect(keys).toEqual(["Signup|Name", "Signup|Type it", "Signup|Fill in {0}"]);
  });

  test("a provider sends them to one catalog", async () => {
    const setup = `${webProject["Program.cs"]} x.AddDataAnnotationsLocalization(o => o.DataAnnotationLocalizerProvider = (type, f) => f.Create(typeof(App.Shared)));`;
    const { keys } = await scanned({ ...webProject, "Program.cs": setup, "Signup.cs": model });
    expect(keys).toEqual(["Shared|Name", "Shared|Type it", "Shared|Fill in {0}"]);
  });

  test("a provider may name that catalog, and use a type only for its assembly", async () => {
    const setup = `${webProject["Program.cs"]} o.DataAnnotationLocalizerProvider = (type, f) => f.Create("Labels", typeof(App.Shared).Assembly.FullName);`;
    const { keys } = await scanned({ ...webProject, "Program.cs": setup, "Signup.cs": model });
    expect(keys[0]).toBe("Labels|Name");
  });

  test("a set-up in a library is certain for one application, and not for several", async () => {
    const files = {
      "Lib/Lib.csproj": "<Project/>",
      "Lib/Setup.cs": "class Setup { void Add() => mvc.AddDataAnnotationsLocalization(); }",
      "App/App.csproj": "<Project/>",
      "App/Program.cs": "app.Run();",
      "App/Signup.cs": model,
    };
    expect((await scanned(files)).keys[0]).toBe("App.Signup|Name");
    const second = { "Api/Api.csproj": "<Project/>", "Api/Program.cs": "app.Run();" };
    expect((await scanned({ ...files, ...second })).keys[0]).toBe("App.Signup|Name?");
  });

  test("they are uncertain in an application that does not localize them, and certain in a library", async () => {
    const files = { "App.csproj": "<Project/>", "Signup.cs": model };
    expect((await scanned({ ...files, "Program.cs": "app.Run();" })).keys[0]).toBe("App.Signup|Name?");
    expect((await scanned(files)).keys[0]).toBe("App.Signup|Name");
  });

  test("a ResourceType names a generated class's catalog", async () => {
    const { keys } = await scanned({
      "Texts.Designer.cs":
        'namespace App; class Texts { object M = new global::System.Resources.ResourceManager("App.Texts", typeof(Texts).Assembly); }',
      "A.cs": `namespace App; class A { [Display(Name = "N", ResourceType = typeof(Texts))]
        [Required(ErrorMessageResourceName = nameof(Texts.R), ErrorMessageResourceType = typeof(Texts))] public int P { get; set; } }`,
    });
    expect(keys).toEqual(["App.Texts|N", "App.Texts|R"]);
  });
});

describe("keys that code declares", () => {
  test("DbLocalizationProvider's resources and models", async () => {
    const { texts, sightings, computed } = await scanned({
      "A.cs": `namespace App;
        [LocalizedResource] public class Texts {
          [TranslationForCulture("Hej", "sv")] public static string Hello => "Hello!";
          [Ignore] public static string Left => "x";
          static string Hidden => "x";
          public class Menu { public static string Open { get; } = "Open it"; }
        }
        [LocalizedResource(KeyPrefix = "/old/")] public class Old { [ResourceKey("title")] public static string Title => "Title"; }
        [LocalizedResource] public enum Size { [Display(Name = "Very large")] Huge, Small }
        [LocalizedModel] public class User { [Display(Name = "Login"), Required(ErrorMessage = "Needed")] public string Name { get; set; } }
        class Use(IStringLocalizer<Texts> t) { string M() => t.GetString(() => Texts.Hello); }`,
    });
    expect(texts).toEqual({
      "App.Texts.Hello": "Hello!",
      "App.Texts+Menu.Open": "Open it",
      "/old/title": "Title",
      "App.Size.Huge": "Very large",
      "App.Size.Small": "Small",
      "App.User.Name": "Login",
      "App.User.Name-Required": "Needed",
    });
    expect([sightings[0].translations, computed]).toEqual([{ sv: "Hej" }, []]);
  });

  test("Localization.NET's terms", async () => {
    const { texts } = await scanned({
      "A.cs": `[LanguageTerms("shop.cart")] interface ITerms {
        [LangTerm("total")] LanguageTerm Total(int sum);
        [LangTerm("empty"), Invariant("Nothing here")] LanguageTerm Empty { get; }
        LanguageTerm Other { get; } }`,
    });
    expect(texts).toEqual({ "shop.cart.total": undefined, "shop.cart.empty": "Nothing here" });
  });

  test("Lexical's lines", async () => {
    const { sightings, computed } = await scanned({
      "A.cs": `namespace App; class Own : LineRoot.LinkedTo { public static Own Root { get; } }
        class A(ILine<A> given) {
          static ILine root = LineRoot.Global.Type<A>();
          static ILine done = root.Key("Done").Text("Finished").Inline("fi", "Valmis");
          static ILine error = Own.Root.Section("Errors").Key("Code").Format("Error {0:X8}");
          object M(string name) => U(given.Key("Ok"), given.Key(name), builder.Key("no").Text("no"), string.Format("no"));
        }`,
    });
    expect(sightings.map(({ key, text, translations }) => [key, text, translations])).toEqual([
      ["Type:App.A.Key:Done", "Finished", { fi: "Valmis" }],
      ["Section:Errors.Key:Code", "Error {0:X8}", undefined],
      ["Type:App.A.Key:Ok", undefined, undefined],
    ]);
    expect(computed).toEqual(["Type:App.A.Key:*"]);
  });
});
