import { execFileSync, spawn } from "node:child_process";
import { createServer } from "node:http";
import { text } from "node:stream/consumers";
import { onTestFinished } from "vitest";
import { bareEnvironment } from "../../support/cli.ts";
import { needs, prints } from "../../support/needs.ts";
import { scratch } from "../../support/scratch.ts";

export const hasGit = () => needs("git and bash", prints("bash", ["-c", "git --version"], /git version/));
export const token = "forge-token-5d41402a";

const isolated = { GIT_CONFIG_GLOBAL: "/dev/null", GIT_CONFIG_NOSYSTEM: "1" };
const person = ["-c", "user.name=Translator", "-c", "user.email=translator@example.com"];

export const git = (cwd: string, ...args: string[]) =>
  execFileSync("git", [...person, ...args], { cwd, env: { ...bareEnvironment, ...isolated }, stdio: "pipe" })
    .toString()
    .trim();

const short = (ref: string) => ref?.replace("refs/heads/", "");

/** Each host's pull request API, as its reference describes it. */
const dialects = {
  github: {
    path: "/repos/team/app/pulls",
    limit: 65_536,
    update: "PATCH",
    gitUser: `Basic ${btoa(`x-access-token:${token}`)}`,
    env: (url) => ({
      GITHUB_ACTIONS: "true",
      GITHUB_EVENT_NAME: "schedule",
      GITHUB_REF: "refs/heads/main",
      GITHUB_REPOSITORY: "team/app",
      GITHUB_API_URL: url,
      GITHUB_SERVER_URL: url,
    }),
    query: (query) => ({ branch: query.get("head")?.split("team:")[1], all: query.get("state") === "all" }),
    read: (json) => ({ branch: json.head, base: json.base, body: json.body, closes: json.state === "closed" }),
    show: ({ id, isOpen }, sha) => ({
      number: id,
      html_url: `/pull/${id}`,
      state: isOpen ? "open" : "closed",
      head: { sha },
    }),
  },
  gitlab: {
    path: "/api/v4/projects/7/merge_requests",
    limit: 1_048_576,
    update: "PUT",
    gitUser: `Basic ${btoa(`oauth2:${token}`)}`,
    env: (url) => ({
      GITLAB_CI: "true",
      CI_PIPELINE_SOURCE: "schedule",
      CI_COMMIT_BRANCH: "main",
      CI_PROJECT_ID: "7",
      CI_API_V4_URL: `${url}/api/v4`,
      CI_PROJECT_URL: `${url}/team/app`,
    }),
    query: (query) => ({ branch: query.get("source_branch"), all: true }),
    read: (json) => ({
      branch: json.source_branch,
      base: json.target_branch,
      body: json.description,
      closes: json.state_event === "close",
    }),
    show: ({ id, isOpen }, sha) => ({
      iid: id,
      web_url: `/mr/${id}`,
      state: isOpen ? "opened" : "closed",
      sha,
      source_project_id: 7,
    }),
  },
  azure: {
    path: "/org/p1/_apis/git/repositories/r1/pullrequests",
    limit: 4_000,
    update: "PATCH",
    gitUser: `Bearer ${token}`,
    env: (url) => ({
      TF_BUILD: "True",
      BUILD_REASON: "Schedule",
      BUILD_SOURCEBRANCH: "refs/heads/main",
      BUILD_REPOSITORY_PROVIDER: "TfsGit",
      BUILD_REPOSITORY_ID: "r1",
      BUILD_REPOSITORY_URI: `${url.replace("//", "//org@")}/team/app.git`,
      SYSTEM_COLLECTIONURI: `${url}/org/`,
      SYSTEM_TEAMPROJECTID: "p1",
    }),
    query: (query) => ({
      branch: short(query.get("searchCriteria.sourceRefName")),
      all: query.get("searchCriteria.status") === "all",
    }),
    read: (json) => ({
      branch: short(json.sourceRefName),
      base: short(json.targetRefName),
      body: json.description,
      closes: json.status === "abandoned",
    }),
    show: ({ id, isOpen }, commitId) => ({
      pullRequestId: id,
      status: isOpen ? "active" : "abandoned",
      lastMergeSourceCommit: { commitId },
    }),
  },
};

/** A host on loopback: a bare repository behind git's own HTTP backend, and an API. Both ask for the token. */
export async function startForge(system: keyof typeof dialects) {
  const dialect = dialects[system];
  const home = scratch();
  const bare = home.path("team/app.git");
  git(home.root, "init", "--bare", "--initial-branch=main", bare);
  const requests = [];
  const tipOf = (branch: string) => git(bare, "for-each-ref", "--format=%(objectname)", `refs/heads/${branch}`);
  const show = (request) => dialect.show(request, request.head ?? tipOf(request.branch));

  const answer = (method: string, url: URL, body: string) => {
    if (system === "azure" && !url.searchParams.has("api-version")) return [400, { message: "No api-version" }];
    if (!url.pathname.startsWith(dialect.path)) return [404, { message: "Not Found" }];
    if (method === "GET") {
      const { branch, all } = dialect.query(url.searchParams);
      const value = requests.filter((each) => each.branch === branch && (all || each.isOpen)).map(show);
      return [200, system === "azure" ? { value } : value];
    }
    const json = JSON.parse(body);
    const fields = dialect.read(json);
    if (fields.body?.length > dialect.limit) return [400, { message: "The description is too long" }];
    if (method === "POST") {
      if (!json.title || !tipOf(fields.branch) || !tipOf(fields.base)) return [422, { message: "Validation Failed" }];
      if (requests.some((each) => each.isOpen && each.branch === fields.branch)) return [409, { message: "It exists" }];
      requests.push({ id: requests.length + 1, isOpen: true, ...fields });
      return [201, show(requests.at(-1))];
    }
    const request = requests[Number(url.pathname.slice(dialect.path.length + 1)) - 1];
    if (method !== dialect.update || !request) return [404, { message: "Not Found" }];
    if (fields.closes) Object.assign(request, { isOpen: false, head: tipOf(request.branch) });
    request.body = fields.body ?? request.body;
    return [200, show(request)];
  };

  const server = createServer(async (request, response) => {
    const url = new URL(request.url, "http://127.0.0.1");
    const isGit = url.pathname.startsWith("/team/app.git/");
    const given = request.headersDistinct.authorization ?? [];
    if (given.length !== 1 || given[0] !== (isGit ? dialect.gitUser : `Bearer ${token}`)) {
      response.writeHead(401).end(JSON.stringify({ message: `Bad credentials: ${given}` }));
    } else if (isGit) {
      const env = {
        ...bareEnvironment,
        ...isolated,
        GIT_PROJECT_ROOT: home.root,
        GIT_HTTP_EXPORT_ALL: "1",
        REMOTE_USER: "job",
        REQUEST_METHOD: request.method,
        PATH_INFO: url.pathname,
        QUERY_STRING: url.search.slice(1),
        CONTENT_TYPE: request.headers["content-type"],
        HTTP_CONTENT_ENCODING: request.headers["content-encoding"],
      };
      const backend = spawn("git", ["http-backend"], { env, stdio: ["pipe", "pipe", "ignore"] });
      request.pipe(backend.stdin.on("error", () => {}));
      const output = Buffer.concat(await backend.stdout.toArray());
      const end = output.indexOf("\r\n\r\n");
      const type = /Content-Type: (.*)/.exec(output.toString("latin1", 0, end))?.[1] ?? "text/plain";
      response.writeHead(200, { "content-type": type }).end(output.subarray(end + 4));
    } else {
      const [status, json] = answer(request.method, url, await text(request));
      response.writeHead(status, { "content-type": "application/json" }).end(JSON.stringify(json));
    }
  });
  await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
  onTestFinished(() => {
    server.close();
    server.closeAllConnections();
  });
  const url = `http://127.0.0.1:${server.address().port}`;
  return { url, bare, requests, tipOf, env: { ...isolated, ...dialect.env(url) } };
}
