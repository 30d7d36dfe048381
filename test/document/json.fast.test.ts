import { expect, test } from "vitest";
import { documentFileNames } from "../../src/document/file-names.js";
import { jsonDocument } from "../../src/document/json.js";
import { operationOfRpc, operationsOf } from "../../src/operations/operation.js";
import { array, descriptor, inventory, leaf, object, read, route, rpc, UNKNOWN } from "./inventory-builders.js";

const documentOf = (options) => JSON.parse(JSON.stringify(jsonDocument(operationOfRpc(rpc(options)))));

test("a plain RPC has exactly these keys, and no notes", () => {
  expect(JSON.stringify(documentOf({ name: "ResetMatch" }))).toBe(
    '{"name":"ResetMatch","method":"POST","path":"/resetmatch","description":"Reset match.",' +
      '"request":{"type":"none","schema":{}},"response":{"schema":{}}}',
  );
});

test("parameters carry descriptions, defaults and where they are sent", () => {
  const reads = [
    read("id", "path", UNKNOWN),
    read("fast", "query", leaf("bool", false)),
    read("tags", "body", array(leaf("string"))),
    read("to", "body", object({ x: leaf("number", 0) })),
    read("extra", "body", object({}, true)),
  ];
  const descriptors = [descriptor("tags", "object", "Labels")];
  expect(documentOf({ path: "/bots/:id", descriptors, behaviour: { reads } }).request).toEqual({
    type: "body",
    schema: {
      tags: [{ type: "string", description: "Labels" }],
      id: { type: "string", in: "path" },
      fast: { type: "bool", default: false, in: "query" },
      to: { x: { type: "number", default: 0 } },
      extra: { type: "object" },
    },
  });
});

test("a query with no body beside it is not marked", () => {
  const { request } = documentOf({ behaviour: { reads: [read("n", "query", leaf("integer"))] } });
  expect(request).toEqual({ type: "query", schema: { n: { type: "integer" } } });
});

test("failures, other verbs and each unknown field are notes", () => {
  const reply = object({ bots: array(object({ tier: UNKNOWN })), spare: array(UNKNOWN) });
  const behaviour = { reply, failures: ["No pawn"], reads: [read("flag", "body", UNKNOWN)], readsKnown: false };
  expect(documentOf({ verbs: ["GET", "POST"], path: null, behaviour })).toMatchObject({
    method: "GET",
    path: null,
    response: { schema: { bots: [{ tier: { type: "unknown" } }], spare: [{ type: "unknown" }] } },
    notes: [
      "Replies with a failure when: No pawn",
      "The path could not be determined.",
      "Also accepts: POST",
      "The handler may read more parameters than are listed.",
      'The type of the parameter "flag" is unknown.',
      'The type of the reply field "bots[].tier" is unknown.',
      'The element type of the reply field "spare" is unknown.',
    ],
  });
});

test("without the handler's body the descriptors are the request and the reply is unknown", () => {
  expect(documentOf({ descriptors: [descriptor("zone", "int32")], behaviour: null })).toMatchObject({
    request: { type: "body", schema: { zone: { type: "integer" } } },
    response: { schema: { type: "unknown" } },
    notes: [expect.stringContaining("OnCall was not found")],
  });
});

test("an unknown reply is not treated as an empty one", () => {
  expect(documentOf({ behaviour: { replyKnown: false } }).response.schema).toEqual({ type: "unknown" });
});

test("any key is a field", () => {
  const reply = object(["__proto__", "type", "constructor"].map((key) => [key, leaf("bool")]));
  expect(JSON.stringify(documentOf({ behaviour: { reply } }).response.schema)).toBe(
    '{"__proto__":{"type":"bool"},"type":{"type":"bool"},"constructor":{"type":"bool"}}',
  );
});

test("routes follow the RPCs under unique names, and hookless names are left out", () => {
  const hookless = { name: "Typo", hooks: [], endpoint: null, wrappers: [] };
  const routes = [route(), route({ path: "/ROUTE" }), route({ verbs: ["OPTIONS"] }), route({ verbs: null })];
  expect(operationsOf(inventory([hookless, rpc()], routes)).map(({ name }) => name)).toEqual([
    "Warp",
    "POST /route",
    "POST /ROUTE (2)",
    "OPTIONS /route",
    "UNKNOWN /route",
  ]);
});

test("file names are safe, and distinct in any letter case", () => {
  const names = ["Warp", "warp", "../../x", "a/b", "a_b", "CON", "nul.x", "GET /bots/:id", "", "語".repeat(300)];
  expect(documentFileNames(names)).toEqual([
    "Warp.json",
    "warp-2.json",
    "____x.json",
    "a_b-2.json",
    "a_b.json",
    "_CON.json",
    "_nul.x.json",
    "GET_bots_id.json",
    "_.json",
    `${"語".repeat(50)}.json`,
  ]);
});
