import type { Framework } from "./framework.ts";

/** A Go program formats `%s` with its `fmt` package, which does not understand `%2$s`. */
export const go: Framework = {
  defaults:
    ({ nearest }) =>
    (template) =>
      /\.(?:json|ya?ml|toml|ini)$/i.test(template) && nearest("go.mod", template) ? { syntax: "go" } : undefined,
};
