import { expect, test } from "vitest";
import { link } from "./support.js";
import { D, spellInFull, wrapperOf } from "./wrapper-support.js";

const ARGS = `JObject.FromObject(r).ToObject<${D}>()`;
const forwarder = (head: string, name: string) =>
  `static void Send${head} => RpcExecutor.CallRpc(t, ${name}, InArgs: ${ARGS});`;
const BY_INTERFACE = forwarder("(RpcTarget t, IRequest r)", "r.Rpc");
const generic = (name: string) => forwarder("<TRequest>(RpcTarget t, TRequest r)", name);
const ATTRIBUTE = "class RpcAttribute(string name) : Attribute { public string Name { get; } = name; }";

const CARRIERS = [
  [
    BY_INTERFACE,
    'interface IRequest { string Rpc { get; } } record Warp(int A) : IRequest { [JsonIgnore] public string Rpc => "Warp"; }',
  ],
  [
    BY_INTERFACE,
    "interface IRequest { string Rpc { get; } } record Warp(int A) : IRequest { string IRequest.Rpc => nameof(Warp); }",
  ],
  [BY_INTERFACE, 'abstract record IRequest([property: JsonIgnore] string Rpc); record Warp(int A) : IRequest("Warp");'],
  [
    BY_INTERFACE,
    'abstract class IRequest { internal string Rpc { get; } protected IRequest(string rpc) { Rpc = rpc; } } class Warp : IRequest { public int A; public Warp(int a) : base("Warp") { A = a; } }',
  ],
  [
    BY_INTERFACE,
    "abstract record IRequest { internal virtual string Rpc => GetType().Name; } record Warp(int A) : IRequest;",
  ],
  [
    BY_INTERFACE,
    'abstract record IRequest { internal string Rpc => "W" + Rest; protected abstract string Rest { get; } } record Warp(int A) : IRequest { protected override string Rest => "arp"; }',
  ],
  [
    forwarder("(RpcTarget t, IRequest r)", "r.Rpc()"),
    'interface IRequest { string Rpc(); } record Warp(int A) : IRequest { public string Rpc() => "Warp"; }',
  ],
  [generic("r.Rpc"), 'record Warp(int A) { internal string Rpc { get; } = "Warp"; }'],
  [generic("TRequest.Rpc"), 'record Warp(int A) { public static string Rpc => "Warp"; }'],
  [generic('typeof(TRequest).Name.Replace("Request", "")'), "record Warp(int A);"],
  [
    generic("typeof(TRequest).GetCustomAttribute<RpcAttribute>()!.Name"),
    `${ATTRIBUTE} [Rpc("Warp")] record Warp(int A);`,
  ],
  [
    forwarder(
      "(RpcTarget t, object r)",
      "r.GetType().GetCustomAttribute<RpcAttribute>()?.Name ?? throw new Exception()",
    ),
    `${ATTRIBUTE} [Rpc(Name)] record Warp(int A) { const string Name = "Warp"; }`,
  ],
];

test.each(CARRIERS.flatMap((row) => ["new Warp(1)", "given"].map((request) => [...row, request])))(
  "%s, for %s, given %s",
  (send, types, request) => {
    const { name, method, sends } = wrapperOf(
      `${send}\nstatic void Go(RpcTarget t, Warp given) => Send(t, ${request});`,
      types,
    );
    expect([name, method.facts.name, spellInFull(sends)]).toEqual(["Warp", "Go", "{A:integer}"]);
  },
);

test("a request's base gives the type of its reply, and its override the arguments", () => {
  const types = `abstract class Request<TReply> { public abstract string Rpc { get; } public virtual ${D} Args() => new() { ["v"] = 1 }; }
    class Warp(string zone) : Request<Arrival> { public override string Rpc => "Warp";
      public override ${D} Args() { var all = base.Args(); all["zone"] = zone; return all; } }
    record Arrival(float Seconds);`;
  const members = `static TReply Send<TReply>(RpcTarget t, Request<TReply> r) => GetResponseAsObject<TReply>(RpcExecutor.CallRpc(t, r.Rpc, InArgs: r.Args()));
    static Arrival Go(RpcTarget t, string zone) => Send(t, new Warp(zone));`;
  const { sends, reads, response } = wrapperOf(members, types);
  expect([spellInFull(sends), spellInFull(reads), response?.type]).toEqual([
    "{v:integer zone:string}",
    "{Seconds:number}",
    "Arrival",
  ]);
});

test("a command that sends itself has, for each name, the arguments of that name's class", () => {
  const source = `abstract class Command { protected abstract string Rpc { get; }
      public void Go(RpcTarget t) => RpcExecutor.CallRpc(t, Rpc, InArgs: JObject.FromObject(this).ToObject<${D}>()); }
    class One : Command { protected override string Rpc => "One"; public int A; }
    class Two : Command { protected override string Rpc => "Two"; public bool B; }`;
  const wrappers = link({ "Build/Commands.cs": source }).rpcs.flatMap((rpc) => rpc.wrappers);
  expect(wrappers.map(({ name, sends }) => `${name} ${spellInFull(sends)}`)).toEqual([
    "One {A:integer}",
    "Two {B:bool}",
  ]);
});

test("a request whose class is not known gets a note", () => {
  const source = `interface IRequest { string Rpc { get; } } class Calls { ${BY_INTERFACE}\nstatic void Go(RpcTarget t) => Send(t, Far.Make()); }`;
  expect(link({ "Build/Calls.cs": source }).gaps).toMatchObject([{ kind: "sent-name", line: 2 }]);
});

test("a call on an object of unknown class never means another class's private forwarder", () => {
  const source = `class Client { void Fetch(string name) => RpcExecutor.CallRpc(Target, name); void Go() => Fetch("Real"); }
    class Tool { void Run() => Settings.All.Fetch("Colour"); }`;
  const { rpcs, notes } = link({ "Build/Calls.cs": source });
  expect([rpcs.map(({ name }) => name), notes]).toEqual([["Real"], []]);
});
