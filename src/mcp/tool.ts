// What every tool has in common.
import { z } from "zod";
import type { WritingOptions } from "../api/scan.js";
import { RpckitError } from "../index.js";

/** From the server's command line. No call can change them. */
export interface ServerSettings {
  /** The options that a call starts from. The root is absolute. */
  defaults: WritingOptions & { root: string };
  allowWrite: boolean;
}

export interface Tool<Input extends z.ZodObject = z.ZodObject> {
  name: string;
  title: string;
  /** Tells the model when to use it. */
  description: string;
  /** Its own arguments. The server adds those for paging, scope and size. */
  input: Input;
  /** The keys of its result. Every object in it is open, as versions may add keys. */
  output: z.ZodRawShape;
  /** The keys of the lists to page. Without them the result is never paged and gains no key. */
  lists?: string[];
  /** Replaces the advice to get the next page after a write, which cannot be repeated. */
  writtenHint?: string;
  /** `options` has the server's scope and the call's, confined to the root. */
  run(args: z.infer<Input>, options: WritingOptions): Promise<object>;
}

export function defineTool<Input extends z.ZodObject>(tool: Tool<Input>): Tool {
  return tool;
}

export const WRITE = z.boolean().optional().describe("Apply the changes. Needs a server started with --allow-write");

export function badCallError(issue: string, ...remediation: string[]): RpckitError {
  return new RpckitError("Bad call", { issue, remediation });
}
