import { expect, test } from "vitest";
import { parameterRetyped } from "../../src/gate/rules/parameter-retyped.js";
import { responseFieldChanged } from "../../src/gate/rules/response-field-changed.js";
import { surfaceOf } from "../../src/gate/surface.js";
import { array, hook, jsonText, leaf, map, object, oneOf, read } from "../document/inventory-builders.js";

const surfaceWith = (shape, otherContentTypes = []) =>
  surfaceOf(hook({ behaviour: { reads: [read("k", "body", shape)], reply: shape, otherContentTypes } }), "");

test.each([
  ["an enum", array(oneOf(["Matte"])), array(leaf("string"))],
  ["JSON as text", jsonText(object({ x: leaf("number") })), leaf("string")],
  ["a map", object({ scores: map(leaf("integer")) }), object({ scores: object({}, true) })],
])("a snapshot keeps only the outline of %s", (_, detailed, plain) => {
  expect(surfaceWith(detailed, ["text/html"])).toStrictEqual(surfaceWith(plain));
});

test("a map may still hold the fields of the object that it replaces", () => {
  const was = surfaceWith(object({ ann: leaf("integer") }));
  const changesTo = (shape) =>
    [parameterRetyped, responseFieldChanged].flatMap((rule) => [...rule.checkChange(was, surfaceWith(shape))]);
  expect(changesTo(object({}))).toHaveLength(1);
  expect(changesTo({ ...map(leaf("integer")), open: false })).toEqual([]);
});
