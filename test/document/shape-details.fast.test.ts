// Enums, maps, JSON held as text and other content types, in every format.
import { validate } from "@readme/openapi-parser";
import { describe, expect, test } from "vitest";
import { curlLine } from "../../src/document/curl.js";
import { renderOperations } from "../../src/document/formats.js";
import { jsonDocument } from "../../src/document/json.js";
import { operationOfRpc } from "../../src/operations/operation.js";
import { array, descriptor, jsonText, leaf, map, object, oneOf, read, rpc, UNKNOWN } from "./inventory-builders.js";

const GLAZE = oneOf(["Matte", "Gloss"]);
const DESCRIBED = { type: "string", description: "One of: Matte, Gloss." };
const LISTED = { type: "string", enum: ["Matte", "Gloss"] };
const SPOT = object({ rang: leaf("bool"), at: object({ x: leaf("number") }) });

const taking = (shape, source = "body") => ({ behaviour: { reads: [read("k", source, shape)] } });
const giving = (reply, otherContentTypes = []) => ({ behaviour: { reply, otherContentTypes } });
const operation = (options) => operationOfRpc(rpc(options));
const documentOf = (options) => jsonDocument(operation(options));
const render = (format, options) => renderOperations([operation(options)], format, "Game");

async function openApiOf(options) {
  const text = render("openapi", options);
  expect(await validate(JSON.parse(text))).toMatchObject({ valid: true });
  return Object.values(JSON.parse(text).paths)[0].post;
}

describe.each([
  ["an enum", GLAZE, DESCRIBED, LISTED],
  [
    "enums in an array in an object",
    object({ all: array(GLAZE) }),
    { all: [DESCRIBED] },
    { type: "object", properties: { all: { type: "array", items: LISTED } } },
  ],
  ["an enum that travels as its number", { ...GLAZE, type: "integer" }, { type: "integer" }, { type: "integer" }],
  ["an enum with no values", oneOf([]), { type: "string" }, { type: "string" }],
  ["a map", map(leaf("integer")), { type: "object" }, { type: "object", additionalProperties: { type: "integer" } }],
  ["a map of enums", map(GLAZE), { ...DESCRIBED, type: "object" }, { type: "object", additionalProperties: LISTED }],
  [
    "JSON as text",
    jsonText(array(GLAZE)),
    { type: "string" },
    { type: "string", contentMediaType: "application/json", contentSchema: { type: "array", items: LISTED } },
  ],
])("%s", (_, shape, schema, openApiSchema) => {
  const options = { behaviour: { reads: [read("k", "body", shape)], reply: object({ k: shape }) } };

  test("in the JSON document", () => {
    const { request, response } = documentOf(options);
    expect([request.schema, response.schema]).toEqual([{ k: schema }, { k: schema }]);
  });

  test("in OpenAPI", async () => {
    const { requestBody, responses } = await openApiOf(options);
    for (const { content } of [requestBody, responses[200]]) {
      expect(content["application/json"].schema.properties.k).toEqual(openApiSchema);
    }
  });
});

test.each([
  ["The finish", "The finish. One of: Matte, Gloss."],
  ["The finish.", "The finish. One of: Matte, Gloss."],
  ["Which finish? ", "Which finish? One of: Matte, Gloss."],
  ["The finish:", "The finish. One of: Matte, Gloss."],
  ["The finish (outside)", "The finish (outside). One of: Matte, Gloss."],
])("the values follow the description %j", (written, description) => {
  const { request } = documentOf({ ...taking(GLAZE), descriptors: [descriptor("k", "string", written)] });
  expect(request.schema.k).toEqual({ type: "string", description });
});

test("a value that a list would hide is quoted", () => {
  expect(documentOf(taking(oneOf(["", "a, b", "c"]))).request.schema.k.description).toBe('One of: "", "a, b", c.');
});

describe("notes", () => {
  const MAP = 'The reply field "k" is a map: its keys are chosen at run time';

  test.each([
    [map(leaf("integer")), [`${MAP}, and each value is an integer.`]],
    [{ ...map(GLAZE), open: false }, [`${MAP}, and each value is one of: Matte, Gloss.`]],
    [map(SPOT), [`${MAP}, and each value is an object with the keys: rang, at.x.`]],
    [map(array(leaf("string"))), [`${MAP}, and each value is an array in which each element is a string.`]],
    [map(UNKNOWN), [`${MAP}.`, 'The type of the reply field "k.*" is unknown.']],
    [
      map(object({}, true)),
      [`${MAP}, and each value is an object.`, 'The reply field "k.*" may have more fields than are listed.'],
    ],
    [
      array(map(leaf("number"), { total: leaf("number") })),
      [
        'Each element of the reply field "k" is a map: the keys that are not listed are chosen at run time, and each of their values is a number.',
      ],
    ],
    [jsonText(SPOT), ['The reply field "k" holds JSON as text, with the keys: rang, at.x.']],
    [jsonText(UNKNOWN), ['The reply field "k" holds JSON as text.']],
    [
      jsonText(object({ glaze: GLAZE }, true)),
      ['The reply field "k" holds JSON as text, with the keys: glaze (one of: Matte, Gloss). It may have more.'],
    ],
  ])("of a reply field %#", (shape, notes) => {
    expect(documentOf(giving(object({ k: shape }))).notes).toEqual(notes);
  });

  test("of a whole reply and of a parameter", () => {
    expect(documentOf(giving(map(leaf("string"))))).toMatchObject({
      response: { schema: { type: "object" } },
      notes: ["The reply is a map: its keys are chosen at run time, and each value is a string."],
    });
    expect(documentOf(taking(object({ args: jsonText(SPOT) }))).notes).toEqual([
      'The parameter "k.args" holds JSON as text, with the keys: rang, at.x.',
    ]);
  });
});

test.each([
  [leaf("string"), ["text/html"], "The reply is not JSON: its content type is text/html.", []],
  [
    SPOT,
    ["text/html", "image/png"],
    "Some replies are not JSON: their content type is text/html or image/png.",
    ["application/json"],
  ],
])("other content types are a note and OpenAPI's media types %#", async (reply, types, note, json) => {
  expect(documentOf(giving(reply, types)).notes).toEqual([note]);
  const { content } = (await openApiOf(giving(reply, types))).responses[200];
  expect(Object.keys(content)).toEqual([...json, ...types]);
  expect(content["text/html"]).toEqual({ schema: { type: "string" } });
});

test("a default in OpenAPI is one of the values", async () => {
  const schemaOf = async (fallback) =>
    (await openApiOf(taking(oneOf(LISTED.enum, fallback), "query"))).parameters[0].schema;
  expect([await schemaOf("gloss"), await schemaOf("")]).toEqual([{ ...LISTED, default: "Gloss" }, LISTED]);
});

test.each([
  [taking(GLAZE), `-d '{"k":"Matte"}'`],
  [taking(oneOf(LISTED.enum, "gloss")), `-d '{"k":"Gloss"}'`],
  [taking(oneOf(LISTED.enum, "")), `-d '{"k":"Matte"}'`],
  [taking(map(array(GLAZE))), `-d '{"k":{"key":["Matte"]}}'`],
  [taking(jsonText(array(leaf("integer")))), `-d '{"k":"\\u005b0\\u005d"}'`],
  [taking(array(GLAZE), "query"), "/warp?k=Matte'"],
  [{ ...taking(oneOf(["a/'b"]), "path"), path: "/pots/:k" }, "/pots/a%2F%27b'"],
])("curl sends a value that the handler accepts %#", (options, part) => {
  expect(curlLine(operation(options))).toContain(part);
});

test("Markdown lists the values as text, and a map's under name.*", () => {
  const reads = [read("pots", "body", map(object({ glazes: array(GLAZE) })))];
  const reply = object({ mark: oneOf(["<b>", "a|b"]), scores: map(leaf("integer")) });
  expect(render("markdown", { behaviour: { reads, reply } }).split("\n")).toEqual(
    expect.arrayContaining([
      "| pots.\\*.glazes | string[] | body |  |  | One of: Matte, Gloss. |",
      "| Field | Type | Description |",
      "| mark | string | One of: &lt;b&gt;, a\\|b. |",
      "| scores.\\* | integer |  |",
    ]),
  );
  expect(render("markdown", giving(SPOT))).toContain("| Field | Type |\n| --- | --- |\n| rang | bool |\n");
});
