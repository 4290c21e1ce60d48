import { type Environment, isSet } from "../../../../config/loadEnvironment.ts";
import { SettingsError } from "../../../../config/SettingsError.ts";

/** Where a repository is hosted, as its CI job's variables describe it. */
export interface Host {
  /** The branch that the job runs on, and that the pull request goes into. */
  readonly base: string;
  /** The repository's address for git, without credentials. */
  readonly remote: string;
  readonly token: string;
  /** The `Authorization` header for git. The API gets the token as a bearer. */
  readonly gitAuthorization: string;
  /** The most characters in a pull request's body. */
  readonly bodyLimit: number;
  /** What to change when the host answers 401, 403 or 404. */
  readonly permissionAdvice: string;
  /** The repository's own pull requests from this branch, open or not. A fork may have a branch of the same name. */
  list(call: Call, branch: string): Promise<PullRequest[]>;
  open(call: Call, branch: string, title: string, body: string): Promise<PullRequest>;
  updateBody(call: Call, request: PullRequest, body: string): Promise<unknown>;
  close(call: Call, request: PullRequest): Promise<unknown>;
}

export interface PullRequest {
  readonly id: number;
  readonly url: string;
  readonly isOpen: boolean;
  /** Its last commit. */
  readonly head: string | undefined;
}

/** One request to the host's API. Throws unless it succeeds. */
export type Call = <Reply>(method: "GET" | "POST" | "PUT" | "PATCH", url: string, body?: object) => Promise<Reply>;

export function requireVariable(env: Environment, name: string, advice = "The CI system should have set it."): string {
  const value = env[name]?.trim();
  if (!isSet(value)) throw new SettingsError(`${name} is not set. ${advice}`);
  return value;
}

export function basicAuthorization(user: string, token: string): string {
  return `Basic ${Buffer.from(`${user}:${token}`).toString("base64")}`;
}

/** A pull request's job may run a fork's code, which must never be given keys. */
export function untrustedJobError(cause: string): SettingsError {
  return new SettingsError(`"propose" runs only on a branch of the repository itself, and this job is for ${cause}.`);
}

export function branchOf(ref: string): string {
  if (!ref.startsWith("refs/heads/")) throw untrustedJobError(ref);
  return ref.slice("refs/heads/".length);
}
