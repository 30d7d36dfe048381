// What every tool has in common.
import { z } from "zod";
import type { CommandOptions } from "../api/scan.js";
import { RpckitError, type WorkspaceOptions } from "../index.js";
import type { Paging } from "./paging.js";

/** From the server's command line. No call can change them. */
export interface ServerSettings {
  /** The root is absolute. The rest is the scope that a call starts from. */
  workspace: WorkspaceOptions & { root: string };
  allowWrite: boolean;
  checkout?: string;
}

/** The API options of one call: the server's scope and the call's, confined to the root. */
export interface ToolOptions extends CommandOptions {
  checkout?: string;
}

export interface ToolOutput extends Partial<Pick<Paging, "lists" | "hint">> {
  /** Without `lists` it is never paged and gains no key. */
  result: object;
}

export interface Tool<Input extends z.ZodObject = z.ZodObject> {
  name: string;
  title: string;
  /** Tells the model when to use it. */
  description: string;
  /** Its own arguments. The server adds those for scope and size. */
  input: Input;
  output: z.ZodObject;
  run(args: z.infer<Input>, options: ToolOptions): Promise<ToolOutput>;
}

export function defineTool<Input extends z.ZodObject>(tool: Tool<Input>): Tool {
  return tool;
}

export const SCOPE_ARGUMENTS = z.object({
  target: z.string().optional().describe("Scan only this folder, relative to the root"),
  paths: z.array(z.string()).optional().describe("More folders to scan"),
  excludes: z.array(z.string()).optional().describe("Paths to skip, in gitignore syntax"),
  include_engine: z.boolean().optional(),
  project: z.string().optional().describe("The name of a project under .rpc/patterns/"),
  max_kb: z.int().min(5).max(2000).optional().describe("Maximum size of the result in kB (default 20)"),
});

export const OFFSET = z.int().min(0).optional().describe("page.next_offset of the previous result");
export const WRITE = z.boolean().optional().describe("Apply the changes. Needs a server started with --allow-write");

/** An output schema with the keys that paging adds. Every object in one is open, as versions may add keys. */
export function pagedOutput(shape: z.ZodRawShape): z.ZodObject {
  return z.looseObject({
    ...shape,
    warnings: z.array(z.string()).optional(),
    page: z
      .looseObject({ offset: z.number(), next_offset: z.number().nullable(), more: z.string() })
      .optional()
      .describe("Present when the lists are paged"),
  });
}

export function badCallError(issue: string, ...remediation: string[]): RpckitError {
  return new RpckitError("Bad call", { issue, remediation });
}
