// OpenAPI 3.1, with every schema inline.
import type { Shape, Verb } from "../inventory/types.js";
import { enumValuesOf, sendableDefault } from "../operations/enums.js";
import { isNeverJson } from "../operations/notes.js";
import { type Input, inputsOf, mapPath, type Operation } from "../operations/operation.js";
import { uniqueNamer } from "../operations/unique-names.js";
import { getOrCompute } from "../workspace/collections.js";
import { DEFAULT_GAME_URL, percentEncode } from "../workspace/url-text.js";
import { encodePath } from "./curl.js";
import { jsonDocument } from "./json.js";
import { markdownText } from "./markdown.js";

type JsonObject = Record<string, unknown>;

/** Path items, keyed by path without parameter names: OpenAPI treats `/a/{x}` and `/a/{y}` as the same path. */
type PathItems = Map<string, { template: string; methods: JsonObject }>;

export function openApiDocument(operations: Operation[], title: string): JsonObject {
  const items: PathItems = new Map();
  const otherVerbId = uniqueNamer(operations.map(({ name }) => name));
  const unlisted: Operation[] = [];
  for (const operation of operations) {
    const { name, verbs, route } = operation;
    if (route.path === null || verbs.length === 0) {
      unlisted.push(operation);
      continue;
    }
    const methods = pathItemFor(items, route.path, operation);
    for (const verb of verbs) {
      const id = verb === verbs[0] ? name : otherVerbId(`${name} (${verb})`);
      methods[verb.toLowerCase()] = operationObject(operation, verb, id);
    }
  }
  return {
    openapi: "3.1.0",
    info: { title, version: "1.0.0" },
    servers: [{ url: DEFAULT_GAME_URL }],
    paths: Object.fromEntries([...items.values()].map(({ template, methods }) => [template, methods])),
    // Some validators refuse a file with neither a path nor a component.
    ...(items.size === 0 && { components: { schemas: {} } }),
    ...(unlisted.length > 0 && { "x-rpckit-unlisted": unlisted.map(jsonDocument) }),
  };
}

/** A path holds one operation per verb. A later one gets its name as a fragment, which is never sent. */
function pathItemFor(items: PathItems, path: string, { name, verbs }: Operation): JsonObject {
  const plain = mapPath(path, (parameter) => `{${percentEncode(parameter)}}`, encodePath);
  const keyOf = (template: string): string => template.replace(/\{[^}]*\}/g, "{}");
  const existing = items.get(keyOf(plain));
  const taken =
    existing && (existing.template !== plain || verbs.some((verb) => verb.toLowerCase() in existing.methods));
  const template = taken ? `${plain}#${percentEncode(name)}` : plain;
  return getOrCompute(items, keyOf(template), () => ({ template, methods: {} })).methods;
}

function operationObject(operation: Operation, verb: Verb, operationId: string): JsonObject {
  const { route, notes } = operation;
  const inputs = inputsOf(operation);
  const inUrl = inputs.filter(({ location }) => location !== "body");
  const inBody = inputs.filter(({ location }) => location === "body");
  const hasBody = verb !== "GET" && (operation.transport === "body" || inBody.length > 0);
  return {
    operationId,
    summary: operation.description,
    ...(notes.length > 0 && { description: notes.map((note) => `- ${markdownText(note)}`).join("\n") }),
    ...("context" in route && { tags: [route.context] }),
    ...(inUrl.length > 0 && { parameters: inUrl.map(parameterObject) }),
    ...(hasBody && { requestBody: requestBody(inBody) }),
    responses: responses(operation),
  };
}

function parameterObject({ name, location, required, description, shape }: Input): JsonObject {
  return {
    name: location === "path" ? percentEncode(name) : name,
    in: location,
    required,
    ...described(description),
    schema: jsonSchema(shape),
  };
}

function requestBody(parameters: Input[]): JsonObject {
  const required = parameters.filter((it) => it.required).map(({ name }) => name);
  const properties = parameters.map((it) => [it.name, { ...jsonSchema(it.shape), ...described(it.description) }]);
  const schema = {
    type: "object",
    properties: Object.fromEntries(properties),
    ...(required.length > 0 && { required }),
  };
  return { required: required.length > 0, content: { "application/json": { schema } } };
}

function responses(operation: Operation): JsonObject {
  const { reply, route } = operation;
  const content = [
    ...(reply && !isNeverJson(operation) ? [["application/json", { schema: jsonSchema(reply) }]] : []),
    ...(route.endpoint.behaviour?.otherContentTypes ?? []).map((type) => [type, { schema: { type: "string" } }]),
  ];
  if (content.length > 0) return { 200: { description: "Success", content: Object.fromEntries(content) } };
  if (route.endpoint.behaviour?.succeeds) return { 204: { description: "Success, with no body" } };
  return { default: { description: "The handler never replies with a success" } };
}

/** Descriptions are CommonMark in OpenAPI. */
function described(description: string | null): JsonObject {
  return description ? { description: markdownText(description) } : {};
}

function jsonSchema(shape: Shape): JsonObject {
  if (shape.kind === "unknown") return {};
  if (shape.kind === "array") return { type: "array", items: jsonSchema(shape.element) };
  if (shape.kind === "leaf") {
    const values = enumValuesOf(shape);
    const fallback = sendableDefault(shape);
    return {
      type: shape.type === "bool" ? "boolean" : shape.type,
      ...(values && { enum: values }),
      ...(fallback !== undefined && { default: fallback }),
      ...(shape.json && { contentMediaType: "application/json", contentSchema: jsonSchema(shape.json) }),
    };
  }
  const properties = [...shape.fields].map(([key, field]) => [key, jsonSchema(field)]);
  return {
    type: "object",
    ...(properties.length > 0 && { properties: Object.fromEntries(properties) }),
    ...(shape.rest && { additionalProperties: jsonSchema(shape.rest) }),
  };
}
