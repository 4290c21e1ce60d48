import { existsSync, readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { marked } from "marked";
import { expect, test } from "vitest";

const pagesIn = (folder) =>
  readdirSync(folder, { recursive: true, encoding: "utf8" })
    .filter((path) => path.endsWith(".md") && !path.includes("node_modules"))
    .map((path) => join(folder, path));

function tokensOf(page, types) {
  const tokens = [];
  marked.walkTokens(marked.lexer(readFileSync(page, "utf8")), (token) => {
    if (types.includes(token.type)) tokens.push(token);
  });
  return tokens;
}

/** The anchors that GitHub gives a page's headings. */
const anchorsOf = (page) =>
  tokensOf(page, ["heading"]).map(({ text }) =>
    text
      .toLowerCase()
      .replace(/[^\p{L}\p{N} _-]/gu, "")
      .replaceAll(" ", "-"),
  );

const linksOf = (page) =>
  tokensOf(page, ["link", "image"])
    .filter(({ href }) => !/^[a-z]+:/.test(href))
    .map(({ href }) => {
      const [path, anchor] = href.split("#");
      return { page, href, anchor, file: path ? join(dirname(page), path) : page };
    });

test("every relative link leads to a file, and to a heading where it names one", () => {
  const links = ["README.md", ...pagesIn("docs"), ...pagesIn("examples")].flatMap(linksOf);
  const broken = links.filter(({ file, anchor }) => !existsSync(file) || (anchor && !anchorsOf(file).includes(anchor)));
  expect(links.length).toBeGreaterThan(0);
  expect(broken.map(({ page, href }) => `${page}: ${href}`)).toEqual([]);
});

test("the README links to every page of the manual", () => {
  const linked = linksOf("README.md").map(({ file }) => file);
  expect(pagesIn("docs").filter((page) => !linked.includes(page))).toEqual([]);
});
