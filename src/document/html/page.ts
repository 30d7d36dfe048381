// One file that works offline. The RPCs are embedded as JSON, and the script renders only those in view, as text.
import { createHash } from "node:crypto";
import { completenessOf } from "../../inventory/report.js";
import type { Place } from "../../inventory/types.js";
import type { Operation } from "../../operations/operation.js";
import { DEFAULT_GAME_URL } from "../../workspace/url-text.js";
import { curlLine } from "../curl.js";
import { COLUMNS, placeText, tablesOf } from "../tables.js";
import { SCRIPT } from "./script.js";
import { STYLE } from "./style.js";

/** By RPC name: whether test code reaches it, and from where. */
export type CoverageMap = ReadonlyMap<string, { covered: boolean; callers: Place[] }>;

export function htmlPage(operations: Operation[], title: string, coverage?: CoverageMap): string {
  const entries = operations.map((operation) => entryOf(operation, coverage));
  const data = JSON.stringify({ columns: COLUMNS, gameUrl: DEFAULT_GAME_URL, entries }).replace(
    /[<>\x7f-\x9f]/g,
    (mark) => `\\u00${mark.charCodeAt(0).toString(16)}`,
  );
  const heading = title.replace(/[&<>"\p{Cc}]/gu, (mark) => `&#${mark.charCodeAt(0)};`);
  const policy = `default-src 'none'; style-src '${hashOf(STYLE)}'; script-src '${hashOf(SCRIPT)}'`;
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${policy}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${heading}</title>
<style>${STYLE}</style>
</head>
<body>
<header>
<h1>${heading}</h1>
<ul id="totals" aria-label="Totals"></ul>
<button id="theme" type="button">Light / dark</button>
</header>
<nav aria-label="RPCs">
<input id="search" type="search" placeholder="Search names, paths, fields, files ( / )" aria-label="Search" autocomplete="off">
<div id="filters"></div>
<p id="count" role="status"></p>
<div id="list"></div>
</nav>
<main id="detail"><noscript>This page needs JavaScript. The format "markdown" has the same content and does not.</noscript></main>
<script id="data" type="application/json">${data}</script>
<script>${SCRIPT}</script>
</body>
</html>
`;
}

/** One of the `entries` that the script reads. */
function entryOf(operation: Operation, coverage: CoverageMap | undefined): object {
  const { name, rpc, route, verbs, description, transport, notes } = operation;
  const path = route.path ?? "(unknown path)";
  const rpcCoverage = rpc ? coverage?.get(name) : undefined;
  return {
    name,
    // A title and a subtitle for the list, which shows the verb beside them.
    label: rpc ? [name, path] : [path, route.endpoint.handler ?? ""],
    verbs,
    path: route.path,
    description,
    transport,
    category: "category" in route ? route.category : null,
    context: "context" in route ? route.context : "Plain route",
    completeness: completenessLabel(operation),
    coverage: rpc && coverage ? (rpcCoverage?.covered ? "covered" : "not covered") : null,
    callers: rpcCoverage?.callers.map(placeText) ?? [],
    curl: curlLine(operation),
    notes,
    ...tablesOf(operation),
  };
}

/** A plain route needs no wrapper, so it is full with its handler alone. */
function completenessLabel({ rpc, route }: Operation): string {
  if (rpc) return completenessOf(rpc);
  return route.endpoint.status === "found" ? "full" : "partial";
}

/** Browsers hash a script after turning its line ends into LF, which a template literal has done already. */
function hashOf(source: string): string {
  return `sha256-${createHash("sha256").update(source).digest("base64")}`;
}
