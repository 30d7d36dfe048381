import { counted, terminalSafe } from "../api/common.js";
import type { Discovery } from "../api/discover.js";
import type { DiscoveryReport, RouteReport, RpcReport } from "../index.js";
import { section, type TableCell, table } from "./table.js";
import type { Colours } from "./terminal.js";

const LAYERS = ["hook", "endpoint", "library"] as const;

function header(titles: string[], { bold }: Colours): TableCell[] {
  return titles.map((text) => ({ text, colour: bold }));
}

function placeOf(layer: { status: string; file?: string | null; line?: number | null }): string | null {
  return layer.status === "found" && layer.file ? `${layer.file}:${layer.line}` : null;
}

function rpcTable(rpcs: RpcReport[], colours: Colours): string[] {
  const { green, yellow, red } = colours;
  const completenessColours = { full: green, substantial: yellow, partial: red, missing: red };
  const rows = rpcs.map(({ name, context, parameters, layers, completeness }): TableCell[] => [
    name,
    context,
    String(parameters.length),
    ...LAYERS.map((layer) => ({ text: layers[layer].status, colour: layers[layer].status === "found" ? green : red })),
    { text: completeness, colour: completenessColours[completeness] },
  ]);
  const titles = ["Name", "Context", "Params", "Hook", "Endpoint", "Library", "Completeness"];
  return table([header(titles, colours), ...rows]);
}

function routeTable(routes: RouteReport[], colours: Colours): string[] {
  const rows = routes.map(({ http_path, http_methods, layers: { hook, endpoint } }): TableCell[] => [
    http_methods.join(",") || "unknown",
    http_path ?? "unknown",
    endpoint.handler ?? (endpoint.status === "found" ? "(lambda)" : "unknown"),
    placeOf(hook) ?? "",
    placeOf(endpoint) ?? { text: "missing", colour: colours.red },
  ]);
  return table([header(["Verbs", "Path", "Handler", "Hook", "Endpoint"], colours), ...rows]);
}

function totals({ rpcs, routes, scan_metadata }: DiscoveryReport): string {
  const levels = ["full", "substantial", "partial", "missing"].flatMap((level) => {
    const count = rpcs.filter(({ completeness }) => completeness === level).length;
    return count > 0 ? `${count} ${level}` : [];
  });
  const found = counted(rpcs.length, "RPC") + (levels.length > 0 ? `: ${levels.join(", ")}` : "");
  const plain = routes ? ` ${counted(routes.length, "plain route")}.` : "";
  return `${found}.${plain} ${counted(scan_metadata.files_scanned, "file")} scanned.`;
}

function nothingFound({ report, workspace: { root, scope } }: Discovery): string[] {
  return [
    report.routes ? "No RPCs or plain routes found." : "No RPCs found.",
    `Root: ${root}`,
    `Searched: every C++ and C# file in ${scope.folders.map((folder) => (folder === "." ? "the root" : folder)).join(", ")}`,
    `Excluded: ${scope.excludePatterns.join(" ")}`,
    "Try:",
    "  - Pass the game's folder, or add another: rpckit discover <folder> --path <another>",
    ...(scope.includeEngine ? [] : ["  - Pass --include-engine if the RPCs are under Engine/."]),
    ...(report.routes ? [] : ["  - Pass --routes if the server binds plain routes with BindRoute."]),
    "  - If they are registered by a function defined outside the scanned folders, describe it under functions.register in .rpc/config.yaml.",
  ].map(terminalSafe);
}

/** With its final line break. */
export function discoveryText(discovery: Discovery, colours: Colours): string {
  const { report } = discovery;
  const { rpcs, routes = [], notes } = report;
  return [
    ...(rpcs.length > 0 ? [...rpcTable(rpcs, colours), ""] : []),
    ...(routes.length > 0 ? [...routeTable(routes, colours), ""] : []),
    ...(rpcs.length + routes.length > 0 ? [totals(report)] : nothingFound(discovery)),
    "",
    ...section(colours.bold("Incomplete:"), discovery.advice().map(terminalSafe)),
    ...section(colours.bold("Notes:"), notes.map(terminalSafe)),
  ].join("\n");
}
