import { type Command, Option } from "commander";
import { counted } from "../../api/common.js";
import { DOCUMENT_FORMATS, document } from "../../api/document.js";
import type { DocumentFormat } from "../../index.js";
import { addCheckoutFlag, addExamples, addScopeFlags, type ScopeFlags } from "../flags.js";
import { scanOptions } from "../scan-options.js";
import type { Terminal } from "../terminal.js";

interface DocumentFlags extends ScopeFlags {
  all?: boolean;
  routes?: boolean;
  format?: DocumentFormat;
  json?: boolean;
  out?: string;
  checkout?: string;
}

async function run(
  name: string | undefined,
  file: string | undefined,
  flags: DocumentFlags,
  terminal: Terminal,
): Promise<void> {
  const { routes, out, checkout } = flags;
  const format = flags.json ? "json" : flags.format;
  const { text, count } = await document({
    ...scanOptions(flags, terminal),
    name,
    file,
    routes,
    format,
    out,
    checkout,
  });
  if (text === null) terminal.inform(`Documented ${counted(count, "RPC")} in ${out}`);
  else terminal.write(text);
}

export function define(command: Command, terminal: Terminal): void {
  command
    .argument("[name]", "the RPC's name, as it is registered")
    .argument("[file]", "read this C++ file directly, and use no cache")
    .option("--all", "document every RPC that has a hook")
    .option("--routes", 'also plain BindRoute bindings, named like "GET /ping"')
    .addOption(
      new Option("--format <format>", "default: json, or what a .html or .md in --out implies").choices(
        DOCUMENT_FORMATS,
      ),
    )
    .addOption(new Option("--json", "the same as --format json").conflicts("format"))
    .option("--out <path>", "write a file; for json also a folder (ending in /), with one file for each RPC")
    .action((name: string | undefined, file: string | undefined, flags: DocumentFlags) => {
      if (name === undefined && !flags.all) command.error("give an RPC's name, or --all");
      if (name !== undefined && flags.all) command.error("--all takes no name; --root and --exclude narrow its scope");
      return run(name, file, flags, terminal);
    });
  addExamples(addScopeFlags(addCheckoutFlag(command)), [
    ["rpckit document GetPlayerStatus", "what one RPC takes and returns"],
    ["rpckit document --all --out rpcs.html", "one page with search, which works offline"],
    ["rpckit document --all --out .rpc/docs/", "one JSON file for each RPC"],
    ["rpckit document --all --routes --format openapi", "OpenAPI 3.1, with plain HTTP routes too"],
  ]);
}
