// The layers, lowest first. A folder may import from those before it, never from those after it.
const layers = [
  "src/catalog",
  "src/wording",
  "src/messages",
  "src/formats",
  "src/files",
  "config",
  "src/dotnet",
  "src/discover",
  "src/stores",
  "src/ledger",
  "src/plan",
  "providers",
  "src/translate",
  "src/sightings",
  "src/operations",
  "src/daemon",
  "src/review",
  "src/plugins",
  "src/cli",
];

const inAny = (folders) => `^(${folders.join("|")})/`;

const layerOrder = layers.slice(0, -1).map((layer, index) => ({
  name: "layer-order",
  severity: "error",
  from: { path: inAny([layer]) },
  to: { path: inAny(layers.slice(index + 1)) },
}));

export default {
  forbidden: [
    ...layerOrder,
    { name: "no-circle", severity: "error", from: {}, to: { circular: true } },
    {
      name: "every-folder-has-a-layer",
      severity: "error",
      from: {},
      to: { path: "^src/[^/]+/", pathNot: inAny(layers) },
    },
    {
      name: "pure-code-reaches-no-disk-or-network",
      severity: "error",
      from: { path: inAny(["src/catalog", "src/wording", "src/messages", "src/formats", "src/plan"]) },
      to: { path: "^(node:)?(fs|child_process|net|https?)(/|$)", reachable: true },
    },
    {
      name: "only-the-registry-imports-a-format",
      severity: "error",
      from: { pathNot: "^src/formats/" },
      to: { path: "^src/formats/(?!kit/)[^/]+/" },
    },
    {
      name: "a-format-imports-no-other-format",
      severity: "error",
      from: { path: "^src/formats/([^/]+)/" },
      to: { path: "^src/formats/(?!kit/)[^/]+/", pathNot: "^src/formats/$1/" },
    },
  ],
  options: { doNotFollow: { path: "node_modules" }, tsPreCompilationDeps: true },
};
