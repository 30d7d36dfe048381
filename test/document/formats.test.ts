import { execFileSync } from "node:child_process";
import { validate } from "@readme/openapi-parser";
import { describe, expect, test } from "vitest";
import { curlLine } from "../../src/document/curl.js";
import { renderOperations } from "../../src/document/formats.js";
import { operationOfRpc, operationsOf } from "../../src/operations/operation.js";
import { array, descriptor, inventory, leaf, object, read, route, rpc, UNKNOWN } from "./inventory-builders.js";

const MARKUP = '</script><img src=x> [a](b) `c` *d* | it\'s "$(e)" %f% & \\ \u001b[31m\n# g';
const render = (format, rpcs, routes = []) => renderOperations(operationsOf(inventory(rpcs, routes)), format, "Game");
const marked = rpc({
  name: MARKUP,
  doc: MARKUP,
  descriptors: [descriptor(MARKUP, "string", MARKUP)],
  behaviour: {
    reads: [read(MARKUP, "body", leaf("string", MARKUP))],
    reply: object({ [MARKUP]: UNKNOWN }),
    failures: [MARKUP],
  },
});
const moveBot = rpc({
  name: "MoveBot",
  path: "/teams/:team/bots/:id",
  descriptors: [descriptor("speed", "float", "Metres a second")],
  behaviour: {
    reads: [
      read("ID", "path", leaf("integer")),
      read("speed", "body", leaf("number")),
      read("run", "body", leaf("bool", true)),
      read("dry", "query", leaf("string")),
    ],
    reply: object({ type: leaf("string"), path: array(object({ x: leaf("number") })) }),
  },
});

describe("OpenAPI", () => {
  async function validApi(rpcs, routes = []) {
    const text = render("openapi", rpcs, routes);
    expect(await validate(JSON.parse(text))).toMatchObject({ valid: true });
    return JSON.parse(text);
  }
  const operationIds = (api) =>
    Object.values(api.paths).flatMap((item) => Object.values(item).map((it) => it.operationId));

  test("the validator does refuse a path parameter that is not listed", async () => {
    const api = await validApi([moveBot]);
    api.paths["/teams/{team}/bots/{id}"].post.parameters.shift();
    expect(await validate(api)).toMatchObject({ valid: false });
  });

  test("parameters, required lists and a field named type", async () => {
    const { parameters, requestBody, responses } = (await validApi([moveBot])).paths["/teams/{team}/bots/{id}"].post;
    expect(parameters).toEqual([
      { name: "team", in: "path", required: true, schema: { type: "string" } },
      { name: "id", in: "path", required: true, schema: { type: "integer" } },
      { name: "dry", in: "query", required: false, schema: { type: "string" } },
    ]);
    expect(requestBody.content["application/json"].schema).toEqual({
      type: "object",
      properties: {
        speed: { type: "number", description: "Metres a second" },
        run: { type: "boolean", default: true },
      },
      required: ["speed"],
    });
    expect(responses[200].content["application/json"].schema.properties).toEqual({
      type: { type: "string" },
      path: { type: "array", items: { type: "object", properties: { x: { type: "number" } } } },
    });
  });

  test("nothing is lost to a shared, odd or unknown route", async () => {
    const api = await validApi([
      rpc({ name: "A", path: "/same" }),
      rpc({ name: "B", path: "/same" }),
      rpc({ name: "C", path: "/same", verbs: ["GET"] }),
      rpc({ name: "D", path: "/x/:a" }),
      rpc({ name: "E", path: "/x/:b", verbs: ["GET"] }),
      rpc({ name: "F", path: "no/{slash}", behaviour: { reads: [read("gone", "path", UNKNOWN)] } }),
      rpc({ name: "G", path: null }),
      marked,
    ]);
    expect(operationIds(api)).toEqual(["A", "C", "B", "D", "E", "F", MARKUP]);
    expect(Object.keys(api.paths).slice(0, 5)).toEqual(["/same", "/same#B", "/x/{a}", "/x/{b}#E", "/no/%7Bslash%7D"]);
    expect(api["x-rpckit-unlisted"]).toMatchObject([{ name: "G" }]);
  });

  test("each verb of a route is an operation, and a GET has no body", async () => {
    const api = await validApi([], [route({ verbs: ["GET", "POST"], behaviour: { readsBody: true } })]);
    expect(operationIds(api)).toEqual(["GET /route", "GET /route (POST)"]);
    expect(api.paths["/route"].get).not.toHaveProperty("requestBody");
    expect(api.paths["/route"].post).toHaveProperty("requestBody");
  });

  test("no RPCs", async () => expect((await validApi([])).paths).toEqual({}));
});

describe("curl", () => {
  const lineOf = (made) => curlLine(operationOfRpc(made));

  test("fills the path, the query and the body", () => {
    expect(lineOf(moveBot)).toBe(
      "curl -X POST 'http://127.0.0.1:11223/teams/TEAM/bots/ID?dry=text' -H 'rpcname: MoveBot' " +
        `-H 'Content-Type: application/json' -d '{"speed":0,"run":true}'`,
    );
  });

  test("never sends a body with GET", () => {
    const behaviour = { reads: [read("n", "body", leaf("integer"))] };
    expect(lineOf(rpc({ verbs: ["GET"], behaviour }))).toBe(
      "curl -X GET 'http://127.0.0.1:11223/warp' -H 'rpcname: Warp'",
    );
    expect(lineOf(rpc({ verbs: ["GET", "PUT"], behaviour }))).toMatch(/^curl -X PUT .* -d '\{"n":0\}'$/);
  });

  test.skipIf(process.platform === "win32")("a shell passes text from source on unchanged", () => {
    const script = `curl() { printf '%s\\n' "$@"; }; ${lineOf(marked)}`;
    const words = execFileSync("sh", ["-c", script], { encoding: "utf8" }).trimEnd().split("\n");
    expect(words).toHaveLength(9);
    expect(decodeURIComponent(words[4])).toBe(`rpcname: ${MARKUP}`);
    expect(JSON.parse(words[8])).toEqual({ [MARKUP]: MARKUP });
  });
});

describe("Markdown", () => {
  test("has the tables", () => {
    expect(render("markdown", [moveBot]).split("\n")).toEqual(
      expect.arrayContaining([
        "## MoveBot",
        "| speed | number | body | yes |  | Metres a second |",
        "| run | bool | body | no | true |  |",
        "| type | string |",
        "| path[].x | number |",
        "| library | found | MoveBot | Build/Scripts/GameRpcLibrary.cs:12 |",
      ]),
    );
  });

  test("markup stays text", () => {
    const text = render("markdown", [marked, moveBot]);
    expect(text).toContain("&lt;img src=x&gt; \\[a\\](b) \\`c\\` \\*d\\* \\| it's");
    expect(text).not.toMatch(/<|^# g|[^\P{Cc}\n]/mu);
  });
});

test("markup cannot end the page's data", () => {
  const page = render("html", [marked]);
  expect(page.match(/<\/script|<img/g)).toEqual(["</script", "</script"]);
  expect(JSON.parse(/id="data"[^>]*>(.*)<\/script>/.exec(page)[1]).entries[0].name).toBe(MARKUP);
});
