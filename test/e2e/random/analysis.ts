// What rpckit says about each handler.
import { checkRpcs } from "../../../src/api/check.js";
import { findAllOperations } from "../../../src/api/document-lookup.js";
import { jsonDocument, type RpcDocument } from "../../../src/document/json.js";
import { openApiDocument } from "../../../src/document/openapi.js";
import type { Finding } from "../../../src/gate/model.js";
import { withSession } from "../../../src/scan/session.js";
import type { Handler } from "./grammar/handler.js";
import { type Input, type Json, pathOf } from "./inputs.js";
import { SOURCE_FOLDER } from "./project.js";

interface OpenApiSchema {
  type?: string;
  default?: Json;
  properties?: Record<string, OpenApiSchema>;
  required?: string[];
}

interface OpenApiOperation {
  operationId: string;
  parameters?: { name: string; required: boolean; schema: OpenApiSchema }[];
  requestBody?: { content: { "application/json": { schema: OpenApiSchema } } };
}

interface Parameter {
  /** In the words of the JSON document. */
  type: string;
  default?: Json;
  required: boolean;
}

export interface Analysis {
  document: RpcDocument;
  findings: Finding[];
  /** Why the analysis cannot tell whether every path replies once. Empty when it can. */
  doubts: string[];
  isReplyKnown: boolean;
  /** As OpenAPI shows it. Undefined for a key that it lacks, the body itself and the game's state. */
  parameter(input: Input): Parameter | undefined;
}

function parameterIn(operation: OpenApiOperation | undefined, input: Input): Parameter | undefined {
  let schema: OpenApiSchema | undefined;
  let required = false;
  if (input.source === "query") {
    ({ schema, required = false } = operation?.parameters?.find(({ name }) => name === input.key) ?? {});
  } else if (input.parent) {
    schema = operation?.requestBody?.content["application/json"].schema;
    for (const key of pathOf(input)) {
      required = schema?.required?.includes(key) ?? false;
      schema = schema?.properties?.[key];
    }
  }
  const type = schema?.type === "boolean" ? "bool" : (schema?.type ?? "unknown");
  return schema && { type, default: schema.default, required };
}

export async function analyse(root: string, handlers: Handler[]): Promise<{ handler: Handler; analysis: Analysis }[]> {
  const [{ operations }, { findings }] = await withSession(undefined, async (session) => {
    const options = { root, cache: false, session };
    return [await findAllOperations(options), await checkRpcs(options)] as const;
  });
  const paths = openApiDocument(operations, "Random").paths as Record<string, { post?: OpenApiOperation }>;
  return handlers.map((handler) => {
    const operation = operations.find(({ name }) => name === handler.rpc);
    if (!operation) throw new Error(`${handler.rpc} is not documented.`);
    const inOpenApi = Object.values(paths).find(({ post }) => post?.operationId === handler.rpc)?.post;
    const analysis: Analysis = {
      document: jsonDocument(operation),
      findings: findings.filter(
        ({ rpc, file }) => rpc === handler.rpc || file === `${SOURCE_FOLDER}/${handler.rpc}.cpp`,
      ),
      doubts: (operation.route.endpoint.behaviour?.unsure ?? []).map(({ reason }) => reason),
      isReplyKnown: operation.route.endpoint.behaviour?.replyKnown ?? false,
      parameter: (input) => parameterIn(inOpenApi, input),
    };
    return { handler, analysis };
  });
}
