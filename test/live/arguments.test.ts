import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { callRpc } from "../../src/index.js";
import { fixture, project } from "../support/project.js";
import { SIGNATURE } from "../support/snippets.js";
import { arg, game, HARBOR, harborWith } from "./game.js";

/** An RPC `Try` whose handler runs these statements. */
const source = (statements: string, verbs = ["POST"], path = "/try") => ({
  "Source/Rpcs.cpp": `void URpcs::Register() { RegisterHttpCallback(TEXT("Try"), FHttpPath("${path}"),
    ${verbs.map((verb) => `EHttpServerRequestVerbs::VERB_${verb}`).join(" | ")}, FHttpRequestHandler::CreateUObject(this, &URpcs::OnTry)); }
    bool URpcs::OnTry(${SIGNATURE}) { ${statements} OnComplete(CreateSimpleResponse(true)); return true; }`,
});
const BODY = "TSharedPtr<FJsonObject> Json = GetJsonObjectFromRequestBody(Request.Body);";

async function attempt(tree: Record<string, string | Buffer>, listed: object, words: string[], status = 0) {
  const { url, requests } = await game([{ name: "Try", route: "/try", verb: "POST", ...listed }]);
  const { stderr } = await project(tree).run(["call", "Try", ...words, "--url", url], status);
  expect(requests).toHaveLength(status === 2 ? 0 : 1);
  return { ...requests[0], stderr };
}

describe("a value takes the type that the game lists", () => {
  test.each([
    ["string", ["k=7"], '"7"'],
    ["string", ["k="], '""'],
    ["string", ["k=a=b:=c,d"], '"a=b:=c,d"'],
    ["string", ['k=C:\\é "x"'], '"C:\\\\é \\"x\\""'],
    ["int", ["K=+007"], "7"],
    ["int64", ["k=-9007199254740993"], "-9007199254740993"],
    ["int64", ["k:=9007199254740993"], "9007199254740993"],
    ["float", ["k=.5"], "0.5"],
    ["double", ["k=1.10e-3"], "1.10e-3"],
    ["bool", ["k=False"], "false"],
    ["bool", ["k=1"], "true"],
    ["string[]", ["k=a,b", "k=c"], '["a","b","c"]'],
    ["string[]", ['k:=["a,b"]'], '["a,b"]'],
    ["string[]", ["k="], "[]"],
    ["TArray<int32>", ["k=1, 2"], "[1,2]"],
    ["int[]", ["k=[1,2]"], "[1,2]"],
    ["object", ["k=7"], '"7"'],
    ["object", ["k=[1]"], "[1]"],
    ["object", ["k=a", "k=b"], '["a","b"]'],
    ["object", ["k.a.b:=1", "k.__proto__=x"], '{"a":{"b":1},"__proto__":"x"}'],
    ["FVector", ["k:=null"], "null"],
  ])("%s %j", async (type, words, json) => {
    expect(await attempt({}, { args: [arg("k", type)] }, words)).toMatchObject({ body: `{"k":${json}}`, stderr: "" });
  });

  test.each([
    ["int", ["k=1.5"]],
    ["int", ["k="]],
    ["int", ["k=0x10"]],
    ["int", ['k:="1"']],
    ["int", ["k=1", "K=2"]],
    ["float", ["k=1,5"]],
    ["float", ["k=1e999"]],
    ["bool", ["k=maybe"]],
    ["string", ["k:=7"]],
    ["int[]", ["k=1,x"]],
    ["string[]", ["k:=[1]"]],
    ["object", ["k={a:1}"]],
    ["object", ["k=1", "k.a=2"]],
  ])("%s refuses %j", async (type, words) => {
    const { stderr } = await attempt({}, { args: [arg("k", type)] }, words, 2);
    expect(stderr).toMatch(/^ERROR: Mistyped argument\nRPC: Try\nIssue: k /);
  });

  test.each(["k", "=1", ":=1", "k:={a"])("%s is not a valid argument", async (word) => {
    expect((await attempt({}, {}, [word], 2)).stderr).toContain("ERROR: Invalid argument");
  });
});

test("one error names every fault, and how to call", async () => {
  const { url, requests } = await game(HARBOR);
  const { stderr } = await project(fixture("harbor")).run(`call DockShip shp=a berth=x --url ${url}`, 2);
  expect(stderr).toContain(
    "WARNING: DockShip neither declares nor reads shp, so its value is not checked. Did you mean ship?",
  );
  expect(stderr).toContain('berth takes a whole number, not "x". ship is required but missing.');
  expect(stderr).toContain("rpckit call DockShip ship=<string> [berth=<int>]");
  expect(requests).toEqual([]);
});

test("an unknown key is sent, with a warning", async () => {
  expect(await attempt({}, {}, ["n=1"])).toMatchObject({
    body: '{"n":"1"}',
    stderr: expect.stringContaining("does not declare n"),
  });
});

describe("the handler decides", () => {
  test("the types of undeclared keys, and which are required", async () => {
    const tree = source(
      `${BODY} Use(Json->GetIntegerField(TEXT("count")), Json->GetObjectField(TEXT("at"))->GetNumberField(TEXT("x")));`,
    );
    expect((await attempt(tree, {}, ["COUNT=3", "at.X=1.5"])).body).toBe('{"count":3,"at":{"x":1.5}}');
    expect((await attempt(tree, {}, ["at=here"], 2)).stderr).toMatch(/at takes an object.* count is required/);
    expect((await attempt(tree, {}, ["count=1", 'at:={"x":"far"}'], 2)).stderr).toContain("at takes an object");
  });

  test("that a POST takes the query, unless --no-source", async () => {
    const tree = source('Use(Request.QueryParams.FindRef(TEXT("q")));');
    expect(await attempt(tree, {}, ["q=a b+c"])).toMatchObject({
      url: "/try?q=a%20b%2Bc",
      body: "",
      headers: { "content-length": "0" },
    });
    expect(await attempt(tree, {}, ["q=a", "--no-source"])).toMatchObject({ url: "/try", body: '{"q":"a"}' });
  });

  test("key by key, among the path, the query and the body", async () => {
    const reads =
      'FCString::Atoi(*Request.PathParams[TEXT("id")]), Request.QueryParams.FindRef(TEXT("q")), Json->GetBoolField(TEXT("b"))';
    const tree = source(`${BODY} Use(${reads});`, ["PUT"], "/bots/:id");
    const listed = { route: "/bots/:id", verb: "PUT" };
    expect(await attempt(tree, listed, ["id=4", "q=x", "b=true"])).toMatchObject({
      method: "PUT",
      url: "/bots/4?q=x",
      body: '{"b":true}',
    });
    expect((await attempt(tree, listed, ["id=x", "q=x", "b=true"], 2)).stderr).toContain("id takes a whole number");
  });

  test("that a call without arguments has an empty object, or no body", async () => {
    expect((await attempt(source(`${BODY} Use(Json->HasField(TEXT("a")));`), {}, [])).body).toBe("{}");
    expect((await attempt(source(""), {}, [])).body).toBe("");
  });

  test("but a GET never has a body", async () => {
    const sent = await attempt(source(`${BODY} Use(Json->GetStringField(TEXT("a")));`, ["GET"]), { verb: "GET" }, [
      "a=1",
    ]);
    expect(sent).toMatchObject({ method: "GET", url: "/try?a=1", body: "" });
    expect(sent.stderr).toContain("which a GET cannot have");
  });
});

test("a path parameter is required, and stays one segment", async () => {
  const listed = { route: "/bots/:id/hit", verb: "GET" };
  expect((await attempt({}, listed, ["ID=../a?b"])).url).toBe("/bots/..%2Fa%3Fb/hit");
  for (const words of [[], ["id="], ["id=.."]])
    expect((await attempt({}, listed, words, 2)).stderr).toContain("Issue: id is");
});

test("an array in the query has commas, and a scalar key cannot be repeated", async () => {
  expect((await attempt({}, { verb: "GET", args: [arg("k", "int[]")] }, ["k=1", "k=2"])).url).toBe("/try?k=1%2C2");
  expect((await attempt({}, { verb: "GET" }, ["k=1", "k=2"], 2)).stderr).toContain("keeps one value");
});

test("the verb UNKNOWN is resolved by the source or by --verb", async () => {
  const tree = source(`${BODY} Use(Json->GetStringField(TEXT("a")));`, ["GET", "PUT"]);
  expect(await attempt(tree, { verb: "UNKNOWN" }, ["a=1"])).toMatchObject({
    method: "PUT",
    body: '{"a":"1"}',
    stderr: "",
  });
  expect((await attempt({}, { verb: "UNKNOWN" }, [], 2)).stderr).toContain("--verb POST");
  expect((await attempt({}, { verb: "UNKNOWN" }, ["--verb", "delete"])).method).toBe("DELETE");
  expect((await attempt({}, {}, ["--verb", "FLY"], 2)).stderr).toContain("Invalid verb");
});

test("the route is the game's, with a warning when the source has another", async () => {
  const { url, requests } = await game(harborWith("RingBell", { route: "/old" }));
  const { stderr } = await project(fixture("harbor")).run(`call RingBell --url ${url}`);
  expect(stderr).toContain("differ in the route of RingBell");
  expect(requests).toMatchObject([{ url: "/old", headers: { rpcname: "RingBell" } }]);
});

test("source that cannot be read is a warning, and a wrong --root an error", async () => {
  const sent = await attempt({ ".rpc/config.yaml": "contexts: 7" }, { args: [arg("k", "int")] }, ["k=1"]);
  expect(sent.body).toBe('{"k":1}');
  expect(sent.stderr).toContain("WARNING: The source could not be read");
  expect((await attempt({}, {}, ["--root", "nowhere"], 2)).stderr).toContain("Root not found");
});

test("any text arrives as it was given", async () => {
  const { url, requests } = await game([
    { name: "Body", route: "/b", verb: "POST", args: [arg("k", "string")] },
    { name: "Query", route: "/q", verb: "GET", args: [arg("k", "string")] },
  ]);
  const arrives = async (text: string) => {
    for (const name of ["Body", "Query"]) await callRpc({ url, name, args: [`k=${text}`], source: false, token: "" });
    const [body, query] = requests.splice(0);
    expect([JSON.parse(body.body).k, new URL(query.url ?? "", url).searchParams.get("k")]).toEqual([text, text]);
  };
  await fc.assert(fc.asyncProperty(fc.oneof(fc.string(), fc.string({ unit: "binary" })), arrives), {
    seed: 8,
    numRuns: 30,
  });
});
