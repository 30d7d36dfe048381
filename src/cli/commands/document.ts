import { Option } from "commander";
import { DOCUMENT_FORMATS, type DocumentCommandOptions, document } from "../../api/document.js";
import type { CliCommand } from "../command.js";
import { CHECKOUT_FLAG } from "../flags.js";

export const cliCommand: CliCommand<DocumentCommandOptions & { all?: boolean }> = {
  define(command) {
    command
      .argument("[name]", "the RPC's name, as it is registered")
      .argument("[file]", "the C++ file that registers or handles it; no cache is used")
      .option("--all", "document every RPC that has a hook")
      .option("--routes", 'also document plain HTTP routes (BindRoute), named like "GET /ping"')
      .addOption(
        new Option(
          "--format <format>",
          "the output format; json by default, unless --out ends in .html or .md",
        ).choices(DOCUMENT_FORMATS),
      )
      .addOption(new Option("--json", "the same as --format json").conflicts("format"))
      .option("--out <path>", "write to this file; for json, a folder (ending in /) gets one file per RPC")
      .option(...CHECKOUT_FLAG);
  },
  examples: [
    ["rpckit document GetPlayerStatus", "show what one RPC takes and returns"],
    ["rpckit document --all --out rpcs.html", "write a searchable page that works offline"],
    ["rpckit document --all --out .rpc/docs/", "write one JSON file per RPC"],
    ["rpckit document --all --routes --format openapi", "print OpenAPI 3.1, including plain HTTP routes"],
  ],
  async run(options, terminal, command) {
    const { name, all, json, format } = options;
    if (name === undefined && !all) command.error("pass an RPC's name, or --all");
    if (name !== undefined && all)
      command.error("--all cannot be used with a name; to scan fewer folders, use --target or --exclude");
    const text = await document({ ...options, format: json ? "json" : format });
    if (text) terminal.write(text);
  },
};
