import { check } from "../../../src/operations/check/check.ts";
import { scratch } from "../../support/scratch.ts";

/** What `check --scan` says of a project's keys. A doubtful finding ends in `?`. */
export async function checked(files: Parameters<typeof scratch>[0]) {
  const { findings } = await check({ cwd: scratch(files).root, scan: true });
  const of = (code: string) => findings.filter((finding) => finding.code === code);
  return {
    missing: of("LOC001").map(
      ({ file, line, key, severity }) => `${file}:${line} ${key}${severity === "error" ? "" : "?"}`,
    ),
    unused: of("LOC002").map(({ key, message }) => `${key}${message.includes("not certain") ? "?" : ""}`),
    notes: of("LOC014").map(({ message }) => message),
  };
}
