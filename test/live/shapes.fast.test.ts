// How arguments are checked against enums and maps.
import { expect, test } from "vitest";
import { callSpecOf } from "../../src/live/call-spec.js";
import { buildRequest, parseKeyValue } from "../../src/live/request.js";
import { array, hook, jsonText, leaf, map, object, oneOf, read } from "../document/inventory-builders.js";

const GLAZE = oneOf(["Matte", "Gloss"]);
const POT = object({ glaze: GLAZE, id: leaf("integer"), label: leaf("string") });

function requestOf(shape, words: string[], source = "body") {
  const route = source === "path" ? "/warp/:k" : "/warp";
  const listed = { name: "Warp", route, verb: "POST", args: [{ name: "k", type: "string", optional: false }] };
  const spec = callSpecOf(listed, hook({ behaviour: { reads: [read("k", source, shape)] } }));
  return buildRequest(spec, words.map(parseKeyValue), expect.unreachable);
}

test.each([
  [["k=gloss"], GLAZE, '"Gloss"'],
  [['k:="GLOSS"'], GLAZE, '"Gloss"'],
  [["k=on"], oneOf(["On", "on"]), '"on"'],
  [["k=matte, gloss"], array(GLAZE), '["Matte","Gloss"]'],
  [["k.GLAZE=matte"], POT, '{"glaze":"Matte"}'],
  [
    [
      'k:=[{"more": {"glaze": ["x"]}, "id": 9007199254740993, "label": "matte\\":[", "Glaze" : "matte"}, {"glaze":"gloss"}]',
    ],
    array(POT),
    '[{"more": {"glaze": ["x"]}, "id": 9007199254740993, "label": "matte\\":[", "Glaze" : "Matte"}, {"glaze":"Gloss"}]',
  ],
  [['k={"glaze":"matte"}'], jsonText(POT), '"{\\"glaze\\":\\"Matte\\"}"'],
  [["k=7"], { ...GLAZE, type: "integer" }, "7"],
  [["k.ann=1", "k.Bob=2"], map(leaf("integer")), '{"ann":1,"Bob":2}'],
  [["k.name=1", "k.ann=1"], map(leaf("bool"), { name: leaf("string") }), '{"name":"1","ann":true}'],
  [['k:={"gloss":["gloss"]}'], map(array(GLAZE)), '{"gloss":["Gloss"]}'],
])("%j is sent as the handler reads it", (words, shape, json) => {
  expect(requestOf(shape, words).body).toBe(`{"k":${json}}`);
});

test.each([
  [["k=Satin"], GLAZE, 'k cannot be "Satin". It takes one of: Matte, Gloss.'],
  [["k="], GLAZE, 'k cannot be "". It takes one of: Matte, Gloss.'],
  [["k:=[]"], GLAZE, "k takes a string (one of: Matte, Gloss)"],
  [["k=Matte,Satin"], array(GLAZE), 'k cannot be "Satin".'],
  [['k:=[{"glaze":"Matte"},{"glaze":1}]'], array(POT), "k[].glaze cannot be 1. It takes one of: Matte, Gloss."],
  [['k:={"a":{"glaze":"Satin"}}'], map(POT), 'k.a.glaze cannot be "Satin".'],
  [["k.glaze.x=Satin"], POT, "k.glaze takes a string (one of: Matte, Gloss), and has no fields."],
  [["k.ann=x"], map(leaf("integer")), 'k.ann takes a whole number, not "x".'],
  [['k:={"ann":"1"}'], map(leaf("integer")), "k takes an object, each value a whole number"],
])("%j is refused", (words, shape, issue) => {
  expect(() => requestOf(shape, words)).toThrow(issue);
});

test.each([
  ["query", "/warp?k=Gloss"],
  ["path", "/warp/Gloss"],
])("an enum in the %s is checked too", (source, target) => {
  expect(requestOf(GLAZE, ["k=gloss"], source).target).toBe(target);
  expect(() => requestOf(GLAZE, ["k=Satin"], source)).toThrow("It takes one of: Matte, Gloss. The RPC was not called.");
});
