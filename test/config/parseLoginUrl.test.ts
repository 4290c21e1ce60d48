import { expect, test } from "vitest";
import { parseLoginUrl } from "../../config/parseLoginUrl.ts";

test.each([
  "postgres://app:P@ssw0rd#1@db.test/app",
  "postgres://app:P@ss/word@db.test/app",
  "postgres://app:P@ssw0rd?@db.test/app",
  "postgres://app:123/ab==@db.test/app",
  "sqlserver://db.test;database=app;user=sa;password=s3cret",
])("%s is refused, since its password would end up elsewhere", (text) => {
  expect(parseLoginUrl(text)).toBeUndefined();
});

test.each([
  "postgres://app:P@ssw0rd@db.test/app",
  "postgres://app:P%40ss%23;=@db.test/app",
  "postgres://db.test:5432/app?user=app@server",
  "postgres://app@db.test/my@app",
])("%s leads to its host", (text) => {
  expect(parseLoginUrl(text)?.hostname).toBe("db.test");
});
