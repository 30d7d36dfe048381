import { type Command, Option } from "commander";
import { counted } from "../../api/common.js";
import { DOCUMENT_FORMATS, document } from "../../api/document.js";
import type { DocumentFormat } from "../../index.js";
import { addCheckoutFlag, addExamples, addScopeFlags, type CommonFlags } from "../flags.js";
import { scanOptions } from "../scan-options.js";
import type { Terminal } from "../terminal.js";

interface DocumentFlags extends CommonFlags {
  all?: boolean;
  routes?: boolean;
  format?: DocumentFormat;
  out?: string;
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
  if (text === null) terminal.info(`Documented ${counted(count, "RPC")} in ${out}`);
  else terminal.write(text);
}

export function define(command: Command, terminal: Terminal): void {
  command
    .argument("[name]", "the RPC's name, as it is registered")
    .argument("[file]", "the C++ file that registers or handles it; no cache is used")
    .option("--all", "document every RPC that has a hook")
    .option("--routes", 'also document plain HTTP routes (BindRoute), named like "GET /ping"')
    .addOption(
      new Option("--format <format>", "the output format; json by default, unless --out ends in .html or .md").choices(
        DOCUMENT_FORMATS,
      ),
    )
    .addOption(new Option("--json", "the same as --format json").conflicts("format"))
    .option("--out <path>", "write to this file; for json, a folder (ending in /) gets one file per RPC")
    .action((name: string | undefined, file: string | undefined, flags: DocumentFlags) => {
      if (name === undefined && !flags.all) command.error("pass an RPC's name, or --all");
      if (name !== undefined && flags.all)
        command.error("--all cannot be used with a name; to scan fewer folders, use --target or --exclude");
      return run(name, file, flags, terminal);
    });
  addExamples(addScopeFlags(addCheckoutFlag(command)), [
    ["rpckit document GetPlayerStatus", "show what one RPC takes and returns"],
    ["rpckit document --all --out rpcs.html", "write a searchable page that works offline"],
    ["rpckit document --all --out .rpc/docs/", "write one JSON file per RPC"],
    ["rpckit document --all --routes --format openapi", "print OpenAPI 3.1, including plain HTTP routes"],
  ]);
}
