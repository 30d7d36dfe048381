import { terminalSafe } from "../workspace/terminal-text.js";
import { type CallForm, type DiscoveryReport, fileOf, tally } from "./discovery-report.js";

const MAX_LISTED = 8;

/** A code span, so that a name from source cannot become markup. */
function code(text: string): string {
  const fence = "`".repeat(1 + Math.max(0, ...(text.match(/`+/g) ?? []).map((run) => run.length)));
  const padding = fence.length > 1 ? " " : "";
  return fence + padding + terminalSafe(text) + padding + fence;
}

function bullet(label: string, counts: [string, number][]): string {
  const listed = counts.slice(0, MAX_LISTED).map(([value, count]) => `${code(value)} (${count})`);
  if (counts.length > MAX_LISTED) listed.push(`${counts.length - MAX_LISTED} more`);
  return `- ${label}: ${listed.join(", ") || "none"}`;
}

function callForms({ call_forms = [] }: DiscoveryReport, layer: CallForm["layer"]): [string, number][] {
  return call_forms.filter((form) => form.layer === layer).map((form) => [form.function, form.count]);
}

/** A function's name with the RPC's own name taken out: `Http<Name>Command`. */
function namingOf(functionName: string, rpcName: string): string {
  return rpcName && functionName.includes(rpcName) ? functionName.replace(rpcName, "<Name>") : "(a name of its own)";
}

function page(title: string, unit: string, bullets: string[]): string {
  return [`# ${title}`, "", `Written by \`rpckit discover\`. Numbers count ${unit}.`, "", ...bullets, ""].join("\n");
}

export function cppFindings(report: DiscoveryReport): string {
  const hooked = report.rpcs.filter(({ layers }) => layers.hook.status === "found");
  const handlers = hooked.flatMap(({ name, layers: { endpoint } }) => {
    if (endpoint.handler) return namingOf(endpoint.handler, name);
    return endpoint.status === "found" ? "(a lambda)" : [];
  });
  return page("C++ findings", "hooks", [
    bullet("Files with hooks", tally(hooked.flatMap(({ layers }) => fileOf(layers.hook) ?? []))),
    bullet("Files with endpoints", tally(hooked.flatMap(({ layers }) => fileOf(layers.endpoint) ?? []))),
    bullet("Register functions", tally(hooked.flatMap((rpc) => rpc.registered_in ?? []))),
    bullet("Registration calls", callForms(report, "hook")),
    bullet("Handler names", tally(handlers)),
    bullet("Verbs", tally(hooked.flatMap((rpc) => rpc.http_methods))),
  ]);
}

export function csharpFindings(report: DiscoveryReport): string {
  const callsites = report.rpcs.flatMap(({ name, layers }) => layers.library.callsites.map((site) => ({ name, site })));
  return page("C# findings", "wrappers", [
    bullet("Files with wrappers", tally(callsites.map(({ site }) => site.file))),
    bullet("Calls", callForms(report, "library")),
    bullet("Wrapper names", tally(callsites.map(({ name, site }) => namingOf(site.method_name, name)))),
    bullet("Kinds", tally(callsites.map(({ site }) => (site.async ? "async" : "blocking")))),
  ]);
}
