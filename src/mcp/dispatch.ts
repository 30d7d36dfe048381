// Validates a tool call's arguments and runs it. A failure affects only that call.
import type { CallToolResult, Tool as ListedTool } from "@modelcontextprotocol/sdk/types.js";
import { z } from "zod";
import { RpckitError } from "../index.js";
import { errorResult, successResult } from "./results.js";
import { badCallError, type ServerSettings, type Tool, WRITE } from "./tool.js";

const SCOPE_ARGUMENTS = z.object({
  target: z.string().optional().describe("Scan only this folder, relative to the root"),
  paths: z.array(z.string()).optional().describe("More folders to scan"),
  excludes: z.array(z.string()).optional().describe("Paths to skip, in gitignore syntax"),
  include_engine: z.boolean().optional(),
  project: z.string().optional().describe("The name of a project under .rpc/patterns/"),
  max_kb: z.int().min(5).max(2000).optional().describe("Maximum size of the result in kB (default 20)"),
});
const OFFSET = z.int().min(0).optional().describe("page.next_offset of the previous result");
const SHARED_ARGUMENTS = SCOPE_ARGUMENTS.extend({ offset: OFFSET, write: WRITE });

const PAGING_OUTPUT = {
  warnings: z.array(z.string()).optional(),
  page: z
    .looseObject({ offset: z.number(), next_offset: z.number().nullable(), more: z.string() })
    .optional()
    .describe("Present when the lists are paged"),
};

/** Strict, because a misspelt argument that is ignored gives a wrong answer. */
function inputOf(tool: Tool): z.ZodObject {
  return z.strictObject({ ...tool.input.shape, ...(tool.lists && { offset: OFFSET }), ...SCOPE_ARGUMENTS.shape });
}

/** Without `$schema`: these schemas mean the same in every draft, and some clients know only one. */
function jsonSchemaOf(schema: z.ZodObject): ListedTool["inputSchema"] {
  const { $schema: _, ...json } = z.toJSONSchema(schema, {
    override: ({ jsonSchema }) => {
      if (jsonSchema.maximum === Number.MAX_SAFE_INTEGER) delete jsonSchema.maximum;
    },
  });
  return json as ListedTool["inputSchema"];
}

export function listedTool(tool: Tool, { allowWrite }: ServerSettings): ListedTool {
  const writes = allowWrite && "write" in tool.input.shape;
  return {
    name: tool.name,
    title: tool.title,
    description: tool.description,
    inputSchema: jsonSchemaOf(inputOf(tool)),
    outputSchema: jsonSchemaOf(z.looseObject({ ...tool.output, ...(tool.lists && PAGING_OUTPUT) })),
    // Source is only inserted, but a write replaces `patterns.yaml`, or `.rpc/docs/` and the undo journal.
    annotations: { readOnlyHint: !writes, destructiveHint: writes, idempotentHint: true, openWorldHint: false },
  };
}

function parseArguments(tool: Tool, raw: unknown): Record<string, unknown> {
  const input = inputOf(tool);
  // Some clients send null for an argument that the model left out.
  const given = Object.fromEntries(Object.entries(raw ?? {}).filter(([, value]) => value !== null));
  const { data, error } = input.safeParse(given);
  if (data) return data;
  throw badCallError(
    error.issues.map(({ path, message }) => `${path.length > 0 ? `${path.join(".")}: ` : ""}${message}.`).join(" "),
    `Call ${tool.name} again. It takes: ${Object.keys(input.shape).join(", ")}.`,
  );
}

export async function callTool(tool: Tool, raw: unknown, settings: ServerSettings): Promise<CallToolResult> {
  try {
    const args = parseArguments(tool, raw);
    const { target, paths, excludes, include_engine, project, max_kb, offset, write } = SHARED_ARGUMENTS.parse(args);
    if (write && !settings.allowWrite) {
      throw new RpckitError("Writing is not allowed", {
        issue: "This server was started without --allow-write. Nothing was changed.",
        remediation: [
          "Omit write to get a preview.",
          "Ask the user to run the same rpckit command in a terminal, or to start the server with --allow-write.",
        ],
      });
    }
    if (write && offset)
      throw badCallError("Only a preview has pages.", "Omit offset to write, or omit write to get the next page.");
    const { defaults } = settings;
    const warnings = new Set<string>();
    const output = await tool.run(args, {
      ...defaults,
      target: target ?? defaults.target,
      paths: [...(defaults.paths ?? []), ...(paths ?? [])],
      excludes: [...(defaults.excludes ?? []), ...(excludes ?? [])],
      includeEngine: include_engine ?? defaults.includeEngine,
      project: project ?? defaults.project,
      cwd: defaults.root,
      confineToRoot: true,
      onWarning: (message) => warnings.add(message),
    });
    return successResult(tool, output, [...warnings], offset, max_kb);
  } catch (error) {
    return errorResult(error, Object.keys(inputOf(tool).shape));
  }
}
