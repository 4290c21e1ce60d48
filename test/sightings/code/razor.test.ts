import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { RazorReader } from "../../../src/sightings/code/razor/RazorReader.ts";
import { scanned, webProject } from "./scanned.ts";

const view = (text: string) =>
  scanned({ ...webProject, "Views/_ViewImports.cshtml": "@inject IViewLocalizer L\n", "Views/V.cshtml": text });

describe("views", () => {
  test.each([
    '<p>@L["k"].</p>',
    '<a title="@L["k"]" href=\'x\'>mail me@L.example</a>',
    '@(L["k", 1])',
    '@{ ViewData["Title"] = L["k"]; }',
    "@if (a < b) { <p>it's</p> } else if (c) { @:it's\n } else { <text>@L[\"k\"]</text> }",
    '@foreach (var x in y) { <li>@L.GetString("k")</li> }',
    '@switch (a) { case 1: <b>@L["k"]</b> break; }',
    '@try { <br> } catch (E e) when (f) { @L["k"] } finally { }',
    '@using (Html.BeginForm(a, new { @class = "x" })) { <input value="@L["k"]"> }',
    '@{ Html.Link(x, attributes: new { @class = "a", @id = L["k"] }, other: @event); }',
    '@section Scripts { <script>if (a<b) alert("@L["k"]");</script> }',
    '@functions { string M() => L["k"]; }',
    '@await Html.PartialAsync("P", new { t = L["k"] })',
    '@* @L["no"] *@ @@L["no"] L["no"] @{ /* L["no"] */ } @L["k"]',
    '<!-- @L["k"] -->',
  ])("%s", async (text) => {
    const { keys, problems } = await view(text);
    expect([keys, problems]).toEqual([["Views.V|k"], []]);
  });

  test("each key has its own line, with CRLF too", async () => {
    const { sightings } = await view('@model X\r\n@* a\r\nb *@\r\n<p\r\n  id="@L["a"]">\r\n@{\r\n U(L["b"]); }');
    expect(sightings.map(({ line }) => line)).toEqual([5, 7]);
  });

  test("any text is read to its end, and keeps its number of lines", () => {
    const pieces = [
      "@",
      "{",
      "}",
      "(",
      ")",
      "<p>",
      "</p>",
      "<",
      '"',
      "'",
      "@*",
      "*@",
      "if",
      "code",
      "\n",
      " ",
      "x",
      "=",
    ];
    const text = fc.string({ unit: fc.constantFrom(...pieces), maxLength: 40, size: "max" });
    fc.assert(
      fc.property(text, fc.boolean(), (razor, isComponent) => {
        expect(new RazorReader(razor, isComponent).read().body.split("\n").length).toBe(razor.split("\n").length);
      }),
      { seed: 6, numRuns: 3000 },
    );
  });
});

test("a component finds its localizer in its imports, its code-behind and its own class", async () => {
  const { keys, problems } = await scanned({
    ...webProject,
    "_Imports.razor": "@inject IStringLocalizer<Shared> S",
    "Pages/Cart.razor": `@page "/cart"\n@inject IStringLocalizer<Cart> Own
      <!-- @S["no"] -->
      <Button Label="@S["a"]" Hint=@Own["b"] @onclick="() => Say(Behind["c"])" />
      @code { RenderFragment R => @<p>@Own["d"]</p>; }`,
    "Pages/Cart.razor.cs": `namespace App.Pages;
      partial class Cart { [Inject] IStringLocalizer<Shared> Behind { get; set; } string M() => Own["e"]; }`,
  });
  expect(problems).toEqual([]);
  expect(keys).toEqual(["Shared|a", "Pages.Cart|b", "Shared|c", "Pages.Cart|d", "Pages.Cart|e"]);
});

describe("XLocalizer's tags", () => {
  const tags = (text: string) =>
    scanned({
      ...webProject,
      "Program.cs": `${webProject["Program.cs"]} x.AddXLocalizer<App.Shared, Service>();`,
      "Other.cs": "namespace App; class Other;",
      "Pages/P.cshtml": text,
    });

  test.each([
    ["<h1 localize-content>\r\n  Hello \t\u00a0 world\n</h1>", ["Shared|Hello world"]],
    ["<localize>\n<h3>A</h3>\n  <p>b &amp; c@@d</p></localize>", ["Shared|<h3>A</h3> <p>b &amp; c@d</p>"]],
    ["<div localize-content>a <div>b</div> c</div>", ["Shared|a <div>b</div> c"]],
    ["<img localize-att-title=\" Not  trimmed \" localize-att-alt='Alt'>", ["Shared| Not  trimmed ", "Shared|Alt"]],
    ['<p localize-args="args">Hi {0}</p>', ["Shared|Hi {0}"]],
    ['<a localize-att-title="T" localize-content="false">no</a>', ["Shared|T"]],
    ['<p localize-source="typeof(App.Other)">Mine</p>', ["Other|Mine"]],
    ["<p localize-content>a @* note *@ b</p><p localize-content> </p><p>no</p>", ["Shared|a b"]],
  ])("%s", async (text, keys) => {
    expect((await tags(text)).keys).toEqual(keys);
  });

  test("content that holds code is computed", async () => {
    const { keys, computed, expressions } = await tags("<p localize-content>Hello @name!</p>");
    expect([keys, computed[0], expressions[0]]).toEqual([[], "Shared|Hello*", "the content of <p>"]);
  });
});
