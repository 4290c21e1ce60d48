/**
 * A URL that may hold a password, unless a part of that would be taken for the host or the path, and so be looked up
 * and shown. A bare `/`, `?` or `#` in the password does that, and so does `host;password=…`.
 */
export function parseLoginUrl(text: string): URL | undefined {
  const url = URL.parse(text);
  if (!url || /[;=]/.test(url.hostname)) return undefined;
  const mayHavePassword = /^[^/]*\/\/[^/?#]*:/.test(text);
  // A query's value may hold an at sign of its own, as in `?user=app@server`.
  const rest = [url.pathname, ...url.searchParams.keys(), url.hash].join("");
  return mayHavePassword && rest.includes("@") ? undefined : url;
}
