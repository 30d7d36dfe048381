import { expect, test } from "vitest";
import { parametersOf, shapeOfDeclaredType, transportOf } from "../../src/inventory/parameters.js";
import { array, descriptor, hook, jsonText, leaf, object, oneOf, read, route, UNKNOWN } from "./inventory-builders.js";

test("descriptors come first and take their reads in any letter case", () => {
  const reads = [read("zone", "body", leaf("integer"), true), read("PlayerID", "body", leaf("string"))];
  const descriptors = [descriptor("playerId", "FString", "Who"), descriptor("spare", "bool", null, true)];
  expect(parametersOf(hook({ descriptors, behaviour: { reads } }))).toMatchObject([
    { name: "playerId", type: "FString", description: "Who", declared: true, required: true, source: "body" },
    { name: "spare", optional: true, required: false, source: null, shape: leaf("bool") },
    { name: "zone", type: "int", declared: false, required: true },
  ]);
});

test.each([
  ["body", leaf("number"), "float"],
  ["body", array(leaf("string")), "string[]"],
  ["body", array(array(leaf("bool"))), "object[]"],
  ["body", UNKNOWN, "object"],
  ["query", UNKNOWN, "string"],
  ["path", UNKNOWN, "string"],
])("an undeclared key from the %s with shape %j has type %s", (source, shape, type) => {
  expect(parametersOf(route({ behaviour: { reads: [read("key", source, shape)] } }))[0].type).toBe(type);
});

test.each([
  ["int32", leaf("integer")],
  ["const FString&", leaf("string")],
  ["Double", leaf("number")],
  ["System.Boolean", leaf("bool")],
  ["string[]", array(leaf("string"))],
  ["TArray<TArray<uint8>>", array(array(leaf("integer")))],
  ["array", array(UNKNOWN)],
  ["object", object({}, true)],
  ["EWeather", UNKNOWN],
])("the declared type %s", (type, shape) => expect(shapeOfDeclaredType(type)).toEqual(shape));

test.each([
  ["int", leaf("string", "100"), leaf("integer", 100)],
  ["int", leaf("string", ""), leaf("integer")],
  ["bool", leaf("string", "False"), leaf("bool", false)],
  ["object", array(leaf("string")), array(leaf("string"))],
  ["object", UNKNOWN, object({}, true)],
  ["array", array(leaf("number")), array(leaf("number"))],
  ["FVector", object({ x: leaf("number") }), object({ x: leaf("number") })],
])("declared %s over inferred %j", (type, inferred, shape) => {
  const made = hook({ descriptors: [descriptor("key", type)], behaviour: { reads: [read("key", "body", inferred)] } });
  expect(parametersOf(made)[0].shape).toEqual(shape);
});

test("a key read from two places is one parameter", () => {
  const reads = [read("id", "query", leaf("string")), read("ID", "body", leaf("integer"))];
  expect(parametersOf(route({ behaviour: { reads } }))).toMatchObject([{ sources: ["query", "body"], type: "int" }]);
});

test("the transport is the handler's, else the one that the verb allows", () => {
  const descriptors = [descriptor("id", "int")];
  expect(transportOf(hook({ verbs: ["GET"], behaviour: { readsBody: true, readsQuery: true } }))).toBe("body");
  expect(transportOf(hook({ behaviour: { reads: [read("id", "path", UNKNOWN)] } }))).toBe("query");
  expect(transportOf(hook({ descriptors }))).toBe("none");
  expect(transportOf(hook({ descriptors, behaviour: { readsKnown: false } }))).toBe("body");
  expect(transportOf(hook({ descriptors, behaviour: null, verbs: ["GET"] }))).toBe("query");
  expect(transportOf(hook({ behaviour: null }))).toBe("none");
});

const GLAZE = oneOf(["Matte", "Gloss"], "Matte");
const GLAZES = array(oneOf(["Matte", "Gloss"]));
const TEXT = jsonText(object({ x: leaf("number") }));

test.each([
  ["string", GLAZE, GLAZE],
  ["object", GLAZE, GLAZE],
  ["EGlaze", GLAZE, GLAZE],
  ["string[]", GLAZES, GLAZES],
  ["TArray<EGlaze>", GLAZES, GLAZES],
  ["FString", TEXT, TEXT],
  ["object", TEXT, TEXT],
  ["int", GLAZE, leaf("integer")],
  ["int[]", GLAZES, array(leaf("integer"))],
  ["string", { ...GLAZES.element, type: "integer" }, leaf("string")],
])("what a value holds survives the declared type %s unless that is another leaf type", (type, inferred, shape) => {
  const made = hook({ descriptors: [descriptor("key", type)], behaviour: { reads: [read("key", "body", inferred)] } });
  expect(parametersOf(made)[0].shape).toEqual(shape);
});
