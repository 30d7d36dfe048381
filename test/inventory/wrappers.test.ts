import { describe, expect, test } from "vitest";
import { FILE, hook, link, registering } from "./support.js";

const CS = "Build/Calls.cs";
const D = "Dictionary<string, object>";
const library = (members: string) => `namespace Game;\npublic static partial class Calls\n{\n${members}\n}`;
const wrappersOf = (members: string, others = {}, options = {}) =>
  link({ [CS]: library(members), ...others }, options).rpcs.flatMap((rpc) => rpc.wrappers);
const method = (body: string, parameters = "") =>
  `public static void Go(RpcTarget Target, StudioClient client, ${D} Given${parameters}) { ${body} }`;

describe("calls", () => {
  const ARGS = `new ${D} { { "a", 1 } }`;
  test.each([
    [`RpcExecutor.CallRpc(Target, "It", 500, ${ARGS});`, "body"],
    [`Gauntlet.RpcExecutor.CallRpc(InArgs: ${ARGS}, RpcName: "It", InTarget: Target);`, "body"],
    [`var r = RpcExecutor.CallRpcAsync(Target, "It", ${ARGS}, Token).Result;`, "body"],
    [`RpcExecutor.CallRPCWithUrlParams(Target, "It", ${ARGS}, 100);`, "query"],
    [`ExecuteRpcCheckSuccess(Target, "It", ${ARGS});`, "body"],
    [`RpcLibrary.RunRpc(Target, "It", ${ARGS});`, "body"],
    [`Target?.CallRpc("It", ${ARGS});`, null],
    [`client.CallRpc(client, "It", ${ARGS});`, null],
    [`Task.Run(() => client.CallRpc<Reply>(client, "It", ${ARGS}));`, null],
    [`try { using (var r = client.CallRpc(client, "It", ${ARGS})) { } } finally { Log(); }`, null],
    [`for (int i = 0; i < 3; i++) { if (client.CallRpc(client, "It", ${ARGS}) != null) break; }`, null],
  ])("%s", (body, transport) => {
    expect(wrappersOf(method(body))).toMatchObject([
      { name: "It", transport, args: [{ name: "a", type: "int", always: true }], argsKnown: true, place: { line: 4 } },
    ]);
  });

  test("a configured function", () => {
    const callFunctions = new Map([["SendToGame", ["_", "name", "args"]]]);
    expect(wrappersOf(method(`Net.SendToGame(Target, "It", ${ARGS});`), {}, { callFunctions })).toMatchObject([
      { name: "It", args: [{ name: "a" }] },
    ]);
  });

  test.each([
    ['public static async Task<int> Go(RpcTarget t) => await t.CallRpc("It");', true],
    ['public static Task Go(this RpcTarget t) => t.CallRpc("It", null);', true],
    ['[Obsolete]\npublic TaskList\n  Go() { return Target.CallRpc("It"); }', false],
    ['public static bool Go => Target.CallRpc("It") != null;', false],
  ])("%s", (member, isAsync) => {
    const line = 3 + member.split("\n").length;
    expect(wrappersOf(member)).toMatchObject([{ async: isAsync, method: { facts: { name: "Go" } }, place: { line } }]);
  });
});

describe("names", () => {
  const NAMES = {
    "Build/Names.cs":
      'namespace Game { static class Names { public static string Far => "Go"; public static string Got { get { return Far; } } public static class In { public const string Deep = "G" + "o"; } } enum Rpc { Go } }',
  };
  test.each([
    "nameof(Go)",
    "nameof(Calls.Go)",
    "Local",
    "Own",
    "Calls.Own",
    "Names.Far",
    "Game.Names.Got",
    "Names.In.Deep",
    '$"{Half}o"',
    '@"Go"',
    'Half + "o"',
    "Rpc.Go.ToString()",
  ])("%s", (written) => {
    const members = `static readonly string Own = "Go"; const string Half = "G";\n${method(`const string Local = "Go"; RpcExecutor.CallRpc(Target, ${written});`)}`;
    const { rpcs, notes } = link({ [CS]: library(members), ...NAMES });
    expect([rpcs.map(({ name }) => name), notes]).toEqual([["Go"], []]);
  });

  test("a name that is not known is the method's only if a hook has it", () => {
    const members =
      "static void GoAsync(RpcTarget t) { t.CallRpc(Lookup(1), null); }\nstatic void Other(RpcTarget t) { RpcExecutor.CallRpc(t, Far.Name); }";
    const { rpcs, notes, unresolved } = link({ [CS]: library(members), [FILE]: registering(hook("Go")) });
    expect(rpcs.map(({ name, wrappers }) => [name, wrappers.length])).toEqual([["Go", 1]]);
    expect(notes).toEqual([
      expect.stringMatching(/Calls.cs:5.*skipped/),
      expect.stringMatching(/Calls.cs:4.*assumed to be Go/),
    ]);
    expect(unresolved).toContain("type Far");
  });

  test("the engine's own RPCs are left out unless the engine is scanned", () => {
    const member = method('RpcExecutor.CallRpc(Target, "ListRegisteredRpcs");');
    expect([wrappersOf(member).length, wrappersOf(member, {}, { includeEngine: true }).length]).toEqual([0, 1]);
  });
});

describe("forwarders are no callsites", () => {
  const FORWARDERS = {
    "Build/Base.cs": `class Base { protected static T Send<T>(RpcTarget t, string name, ${D} args = null) {
        var reply = RpcExecutor.CallRpc(t, name, InArgs: args ?? new ${D}());
        return JsonConvert.DeserializeObject<T>(reply.Content.ReadAsStringAsync().Result); } }
      static class More { public static void Ask(this RpcTarget t, string what, int n) => RpcExecutor.CallRPCWithUrlParams(t, "Bot" + what, new() { ["n"] = n }); }
      class Client { public void Post(string name) { RpcExecutor.CallRpc(Target, name); } }
      class Reply : Outcome { public int Level { get; set; } [JsonProperty("hp")] public float Health; [JsonIgnore] public int Own; public bool Low => Health < 1; }
      class Outcome { public bool Succeeded; }`,
  };
  test("inherited, extension and instance forwarders", () => {
    const { rpcs, notes } = link({
      ...FORWARDERS,
      [CS]: `class Calls : Base { Client client; Reply A(RpcTarget t) => Send<Reply>(t, "A");\n void B(RpcTarget t) { t.Ask("B", 2); }\n void C() { client.Post("C"); } }`,
    });
    const wrappers = rpcs.flatMap((rpc) => rpc.wrappers);
    expect(notes).toEqual([]);
    expect(
      wrappers.map(({ name, place, transport, args, argsKnown }) => [
        name,
        place.line,
        transport,
        args.length,
        argsKnown,
      ]),
    ).toEqual([
      ["A", 1, "body", 0, true],
      ["BotB", 2, "query", 1, true],
      ["C", 3, "body", 0, true],
    ]);
    expect(wrappers[0].response?.members?.map(({ name }) => name)).toEqual(["Level", "hp", "Succeeded"]);
  });

  test("a class that is read from a part of the reply is not its response", () => {
    const body =
      'var r = RpcExecutor.CallRpc(Target, "It"); var j = JObject.Parse(r.Content.ReadAsStringAsync().Result); JsonConvert.DeserializeObject<Reply>(j["value"].ToString());';
    expect(wrappersOf(method(body), FORWARDERS)[0].response).toBeNull();
  });

  test("a name that a forwarder's parameter supplies by default", () => {
    const members =
      'static void Auto([CallerMemberName] string name = "") { T.CallRpc(name); }\nstatic void Or(string name = "Usual") { T.CallRpc(name); }\nstatic void Go() { Auto(); Or(); }';
    expect(wrappersOf(members).map(({ name, place }) => `${name} ${place.line}`)).toEqual(["Go 6", "Usual 6"]);
  });

  test("a forwarder behind an interface", () => {
    const types = {
      "Build/Client.cs":
        "interface IClient { void Post(string name); } class Real : IClient { public void Post(string name) { T.CallRpc(name); } } class Fake : IClient { public void Post(string name) { } }",
    };
    expect(wrappersOf('static void Go(IClient client) { client.Post("It"); }', types)).toMatchObject([
      { name: "It", place: { file: CS } },
    ]);
  });

  test("a name that is taken from the target is not passed in, and gets a note", () => {
    expect(
      link({ [CS]: library('static void Go(RpcTarget t) { RpcExecutor.CallRpc(t, t.Prefix + "Go"); }') }).gaps,
    ).toMatchObject([{ kind: "sent-name", line: 4 }]);
  });

  test("a method that calls a wrapper is no wrapper", () => {
    const members = `static void Inner(RpcTarget t, ${D} args) { RpcExecutor.CallRpc(t, "It", InArgs: args); }\nstatic void Outer(RpcTarget t) { Inner(t, new ${D}()); t.CallRpc("Own"); }`;
    expect(wrappersOf(members).map(({ name, method: { facts } }) => `${name} ${facts.name}`)).toEqual([
      "It Inner",
      "Own Outer",
    ]);
  });
});

describe("arguments", () => {
  test.each([
    [`var a = new ${D} { { "x", f }, { "y", "s" } };`, "x:float y:string"],
    [`${D} a = new() { ["x"] = 1.0, ["y"] = 2f }; a["z"] = true;`, "x:double y:float z:bool"],
    [`var a = new ${D}(); a.Add(nameof(f), (double)f); a.AddOptional("y", n);`, "f:double y?:int"],
    [
      `${D} a = []; if (n.HasValue) a.Add("n", n.Value); a.Add("l", new[] { 1 }); a.Add("s", f.ToString());`,
      "n?:int l:int[] s:string",
    ],
    [`var a = new ${D}(); if (f > 0) a["x"] = 1; else a["x"] = 2; a["gone"] = 1; a.Remove("gone");`, "x:int"],
    [`var a = new ${D} {\n#if DEBUG\n{ "x", f * 2 },\n#endif\n{ "y", Far.Thing } };`, "x:float y:null"],
    [`var a = Common(); a.Add("x", f); AddMore(a);`, "id:int x:float more:string"],
    [`var a = new ${D}(Given); a.Add("x", f);`, "x:float ..."],
    [`var a = new ${D}(); Far.Fill(a);`, "..."],
    [`var a = new ${D}(); foreach (var p in Given) a.Add(p.Key, p.Value);`, "..."],
    [`${D} a = null; Far.Make(ref a);`, "..."],
    [`var a = new ${D}(); try { a["x"] = (byte)1 + (byte)f; } finally { a["y"] = f; }`, "x:int y:float"],
    ["var a = Given;", "..."],
  ])("%s", (setUp, expected) => {
    const helpers = `static ${D} Common() => new ${D} { { "id", 1 } }; static void AddMore(${D} to) { to["more"] = ""; }`;
    const [{ args, argsKnown }] = wrappersOf(
      method(`${setUp} RpcExecutor.CallRpc(Target, "It", InArgs: a);`, ", float f, int? n") + helpers,
    );
    const spelt = args.map(({ name, type, always }) => `${name}${always ? "" : "?"}:${type}`);
    expect([...spelt, ...(argsKnown ? [] : ["..."])].join(" ")).toBe(expected);
  });
});

test.each([
  ["a field", "static readonly StudioClient Link = null;", ""],
  ["a local", "", "StudioClient Link = null;"],
])("a client in %s that starts as null still sends", (_, field, local) => {
  const members = `${field} ${method(`${local} Link.CallRpc(Link, "It", new ${D} { { "a", 1 } });`)}`;
  expect(wrappersOf(members)).toMatchObject([{ name: "It", args: [{ name: "a" }] }]);
});

test.each([
  ["abstract string Rpc { get; }", "string Rpc", "Rpc", "One Two"],
  ['virtual string Rpc => "Base";', "string Rpc", "Rpc", "Base One Two"],
  ["abstract string Rpc();", "string Rpc()", "Rpc()", "One Two"],
  ['virtual string Rpc() { return "Base"; }', "string Rpc()", "Rpc()", "Base One Two"],
])("a name from `%s` is that of every override", (declared, member, used, names) => {
  const source = `abstract class Command { protected ${declared} void Go() => RpcExecutor.CallRpc(Target, ${used}); }
    class One : Command { protected override ${member} => "One"; }
    class Two : One { protected override ${member} => "Two"; }
    class Stranger { protected virtual ${member} => "Stranger"; }`;
  const { rpcs, notes, unresolved } = link({ [CS]: source });
  expect([rpcs.map(({ name }) => name).join(" "), notes, unresolved]).toEqual([
    names,
    [],
    ["uses Command", "uses One", "uses Two"],
  ]);
});
