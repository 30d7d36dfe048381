// Each case is one test file beside one library, and the RPCs that it covers.
import { describe, expect, test } from "vitest";
import { project } from "../../support/project.js";
import { rpcSource } from "../../support/snippets.js";

const send = (name: string) => `{ RpcExecutor.CallRpc(t, "${name}"); }`;
const NAMES = ["Ring", "Quench", "Plant", "ById", "ByName", "ByFar", "Fancy", "Hello", "Depth"];
const GAME = {
  "Game.cpp": NAMES.map(rpcSource).join(""),
  "Calls.cs": `namespace Game.Rpc {
    public static partial class Calls {
      public static void Ring(RpcTarget t) ${send("Ring")}
      public static void Plant(this RpcTarget t) ${send("Plant")}
      public static void Find(RpcTarget t, int id) ${send("ById")}
      public static void Find(RpcTarget t, string name) ${send("ByName")}
      public static void Find(RpcTarget t, float x, float y, float z = 0) ${send("ByFar")}
    }
    public class Client : IClient {
      RpcTarget t;
      public virtual void Quench() ${send("Quench")}
      public object Depth => RpcExecutor.CallRpc(t, "Depth");
    }
    public class FancyClient : Client { public override void Quench() { base.Quench(); RpcExecutor.CallRpc(t, "Fancy"); } }
    public class Session { public Session(RpcTarget t) ${send("Hello")} public Session() { } }
  }`,
  // These hold no RPC code, so the scan has to ask for them.
  "Flows.cs": `namespace Game.Rpc { public static partial class Calls {
    public static void Ping(RpcTarget t) { Pong(t); }
    public static void Pong(RpcTarget t) { Ping(t); Ring(t); }
  } }`,
  "IClient.cs": "namespace Game.Rpc { public interface IClient { void Quench(); } }",
  "Rig.cs":
    "using Game.Rpc; public class Rig { public Client Main; public List<Client> All; public static Task<Client> Open() => null; }",
  "Other.cs":
    "namespace Other { public class Calls { public static void Ring(RpcTarget t) { } } public class Smith { public void Quench() { } public void Plant() { } } }",
};

async function coverage(files: Record<string, string>) {
  const report = await project(GAME, files).json("coverage --json --no-cache");
  const covered = report.rpcs.filter((rpc) => rpc.covered).map(({ name }) => name);
  return { covered: covered.join(" "), notes: report.notes };
}

test.each([
  ["Calls.Ring(t);", "Ring"],
  ["global::Game.Rpc.Calls.Ring(t);", "Ring"],
  ['/* Calls.Ring(t); */ Log("Calls.Ring(t)", nameof(Calls.Ring)); // Calls.Ring(t);\n', ""],
  ["\n#if false\nCalls.Ring(t);\n#endif\n", ""],
  ["Other.Calls.Ring(t); Unseen.Ring(t); Ring(t); new Other.Smith().Quench(); new Other.Smith().Plant();", ""],
  ["Calls.Ping(t);", "Ring"],
  ["Retry(() => Calls.Ring(t));", "Ring"],
  ["Retry(Calls.Ring);", "Ring"],
  ["t.Plant();", "Plant"],
  ["Apps[0].Target?.Plant();", "Plant"],
  ["Calls.Plant(t);", "Plant"],
  ["Calls.Find(t, 1);", "ById"],
  ['Calls.Find(t, $"bot{1}");', "ByName"],
  ["Calls.Find(t, name: Unseen());", "ByName"],
  ["Calls.Find(t, 1, 2);", "ByFar"],
  ["var c = new Client(); c.Quench();", "Quench"],
  ["new FancyClient().Quench();", "Fancy Quench"],
  ["Client c = Unseen(); c.Quench();", "Fancy Quench"],
  ["IClient c = Unseen(); c.Quench();", "Fancy Quench"],
  ["IClient c = new Client(); c.Quench();", "Quench"],
  ["var c = new FancyClient(); Log(c.Depth);", "Depth"],
  ["Log(field.Depth);", "Depth"],
  ["Log(this.field.Depth);", "Depth"],
  ["Log(rig.Main.Depth);", "Depth"],
  ["Log(rig.All[0].Depth);", "Depth"],
  ["Log(rig.All.Where(x => true).First().Depth);", "Depth"],
  ["foreach (var c in rig.All) Log(c.Depth);", "Depth"],
  ["rig.All.ForEach(c => Log(c.Depth));", "Depth"],
  ["With(c => Log(c.Depth));", "Depth"],
  ["var c = await Rig.Open(); Log(c.Depth);", "Depth"],
  ["Log(Rig.Open().Result.Depth);", "Depth"],
  ["Log(Get<Client>().Depth);", "Depth"],
  ["Log(((Client)Unseen()).Depth);", "Depth"],
  ["if (Unseen() is Client c) Log(c.Depth);", "Depth"],
  ["using (var c = new Client()) { Log(c.Depth); }", "Depth"],
  ["var field = new Other.Smith(); field.Quench();", ""],
  ["{ var field = new Other.Smith(); } Log(field.Depth);", "Depth"],
  ["new Session(t);", "Hello"],
  ["Session s = new(t);", "Hello"],
  ["new Session();", ""],
  ['RpcExecutor.CallRpc(t, "Hello");', "Hello"],
])("%s", async (body, covered) => {
  const text = `using Game.Rpc; class Smoke : UnrealTestNode<Config> { Client field; void With(Action<Client> act) { } async void Run(RpcTarget t, Rig rig) { ${body} } }`;
  expect(await coverage({ "Smoke.cs": text })).toEqual({ covered, notes: [] });
});

test.each([
  ["using static", "using static Game.Rpc.Calls; class A { void Run() { Ring(t); } }", "Ring"],
  [
    "an own method before using static",
    "using static Game.Rpc.Calls; class A { void Ring(RpcTarget t) { } void Run() { Ring(t); } }",
    "",
  ],
  [
    "a local function",
    "using static Game.Rpc.Calls; class A { void Run() { Ring(t); void Ring(RpcTarget t) { } } }",
    "",
  ],
  ["an alias", "using C = Game.Rpc.Calls; class A { void Run() { C.Ring(t); } }", "Ring"],
  ["an alias of a namespace", "using R = Game.Rpc; class A { void Run() { R.Calls.Ring(t); } }", "Ring"],
  [
    "an alias of another class with the same name",
    "using Game.Rpc; using Calls = Other.Calls; class A { void Run() { Calls.Ring(t); } }",
    "",
  ],
  ["the namespace of another class with the same name", "using Other; class A { void Run() { Calls.Ring(t); } }", ""],
  ["an outer namespace", "namespace Game.Rpc.Tests; class A { void Run() { Calls.Ring(t); } }", "Ring"],
  ["top-level statements", "using Game.Rpc; Calls.Ring(t);", "Ring"],
  [
    "a field's initialiser",
    "using Game.Rpc; class A { Session s = new Session(t); Action<RpcTarget> a = Calls.Ring; }",
    "Hello Ring",
  ],
  ["a test that inherits a wrapper", "using Game.Rpc; class DeepTest : Client { void Run() { Log(Depth); } }", "Depth"],
  ["a library without wrappers", "using Game.Rpc; class FlowLibrary { void Run() { Calls.Ring(t); } }", ""],
  ["a library named like a test", `class TestRpcLibrary { void Run() ${send("Ring")} }`, ""],
  ["a test by its name", `class BellTests { void Run() ${send("Ring")} }`, "Ring"],
  [
    "a test by its attribute",
    `class A { [Fact] void Run() { Greet(); } void Greet() ${send("Hello")} void Idle() ${send("Ring")} }`,
    "Hello",
  ],
  [
    "an abstract test's offer",
    `abstract class B : BaseTest { void Idle() ${send("Ring")} override void TickTest() ${send("Hello")} }`,
    "Hello",
  ],
  ["a test by what it overrides", `class Soak : Unseen { override void TickTest() ${send("Ring")} }`, "Ring"],
  ["a static library named like a test", `static class TestHooks { static void Ring() ${send("Ring")} }`, ""],
  [
    "a script that also sends a name",
    `using Game.Rpc; class Smoke { void Run() { Calls.Ring(t); RpcExecutor.CallRpc(t, "Hello"); } }`,
    "Hello Ring",
  ],
  [
    "a static class in a library's file",
    `static class L { static void Greet() ${send("Hello")} } static class Flows { static void Both() { L.Greet(); } }`,
    "",
  ],
  [
    "a test that uses a forwarder",
    'class L { public static void Send(string n) { RpcExecutor.CallRpc(t, n); } } class ATest { void Run() { L.Send("Ring"); } }',
    "Ring",
  ],
])("%s", async (_, text, covered) => {
  expect(await coverage({ "Smoke.cs": text })).toEqual({ covered, notes: [] });
});

test("bases and global usings are fetched from other files", async () => {
  const files = {
    "Usings.cs": "global using Game.Rpc; global using static Game.Rpc.Calls;",
    "Shared.cs": "class Shared : UnrealTestNode<Config> { protected Client Player { get; } }",
    "Smoke.cs": `class Smoke : Shared { void Run() { Ring(t); Log(Player.Depth); } void More() ${send("Hello")} }`,
  };
  expect(await coverage(files)).toEqual({ covered: "Depth Hello Ring", notes: [] });
});

describe("what runs with no call written", () => {
  const lease = (more = "") => ({
    "Lease.cs": `class Lease : IDisposable { Lease(int a) ${send("Hello")} ${more} public void Dispose() ${send("Ring")} }`,
    "Long.cs": "class LongLease : Lease { LongLease() : base(1) { } }",
    "Longer.cs": "class LongerLease : LongLease { }",
  });
  const using = (made: string) => ({ "Smoke.cs": `class Smoke { void Go() { using (var it = new ${made}) { } } }` });

  test.each([
    ["Lease(1)", "Hello Ring"],
    ["LongerLease()", "Hello Ring"],
    ["Other.Smith()", ""],
  ])("counts at new %s", async (made, covered) => {
    expect(await coverage({ ...lease(), ...using(made) })).toEqual({ covered, notes: [] });
  });

  test("is a note when it is one of several constructors", async () => {
    expect(await coverage({ ...lease("Lease() { }"), ...using("LongLease()") })).toEqual({
      covered: "Ring",
      notes: [expect.stringMatching(/^Smoke.cs:1: which constructor of Lease/)],
    });
  });
});

test("a call on an object of unknown class is a note, and no caller", async () => {
  const { covered, notes } = await coverage({ "Smoke.cs": "class A { void Run() {\n Unseen().Quench(); } }" });
  expect(covered).toBe("");
  expect(notes).toEqual([expect.stringMatching(/^Smoke.cs:2: Quench is called on an object/)]);
});
