import { describe, expect, test } from "vitest";
import { link } from "./support.js";

const names = (space: string, value: string, more = "") =>
  `namespace ${space} { public static partial class Names { public static string Menu() => "${value}"; public const string Key = "${value}"; ${more} } }\n`;
const DECLARED = { "Legacy.cs": names("Game.Legacy", "Old"), "Current.cs": names("Game.Current", "New") };
const calls = (name: string, members = "") =>
  `public class Calls { ${members} public void Open(RpcTarget T) { RpcExecutor.CallRpc(T, ${name}); } }`;

/** The names that are sent, with `?` for each call whose name is unknown. */
function sent(caller: string, others: Record<string, string> = DECLARED) {
  const { rpcs, gaps } = link({ "Tests/Calls.cs": caller, ...others });
  return [...rpcs.map(({ name }) => name), ...gaps.map(() => "?")].join(" ");
}

describe.each(["Menu()", "Key"])("a class of which there are two, for %s", (member) => {
  test.each([
    ["using", "using Game.Current;", "Tests", "Names.", "New"],
    ["a class alias", "using Game.Legacy; using N = Game.Current.Names;", "Tests", "N.", "New"],
    ["an alias of its own name", "using Game.Legacy; using Names = Game.Current.Names;", "Tests", "Names.", "New"],
    ["a namespace alias", "using Legacy = Game.Current;", "Tests", "Legacy.Names.", "New"],
    ["an alias qualifier", "using C = Game.Current;", "Tests", "C::Names.", "New"],
    ["using static", "using static Game.Current.Names;", "Tests", "", "New"],
    ["the enclosing namespace before a using", "using Game.Legacy;", "Game.Current", "Names.", "New"],
    ["an outer namespace before a using", "using Game.Legacy;", "Game.Current.Deep.Er", "Names.", "New"],
    ["a partly qualified name", "using Game.Legacy;", "Game.Tests", "Current.Names.", "New"],
    ["a full name", "", "Game.Legacy", "Game.Current.Names.", "New"],
    ["global::", "", "Game.Legacy", "global::Game.Current.Names.", "New"],
    ["a namespace that only shares words", "using Game.Current;", "Other.Legacy", "Names.", "New"],
    ["two usings", "using Game.Legacy; using Game.Current;", "Tests", "Names.", "?"],
    ["two static usings", "using static Game.Legacy.Names; using static Game.Current.Names;", "Tests", "", "?"],
    ["no using", "", "Tests", "Names.", "?"],
    ["a using that does not open inner namespaces", "using Game;", "Tests", "Names.", "?"],
  ])("%s", (_, usings, space, qualifier, expected) => {
    expect(sent(`${usings}\nnamespace ${space} { ${calls(qualifier + member)} }`)).toBe(expected);
    expect(sent(`${usings}\nnamespace ${space};\n${calls(qualifier + member)}`)).toBe(expected);
  });

  test.each([
    ["global using Game.Current;", "Names."],
    ["global using N = Game.Current.Names;", "N."],
    ["global using static global::Game.Current.Names;", ""],
  ])("%s", (line, qualifier) => {
    const caller = `namespace Tests { ${calls(qualifier + member)} }`;
    expect(sent(caller, { ...DECLARED, "Usings.cs": `${line}\nclass Unrelated {}` })).toBe("New");
    expect(sent(caller, { ...DECLARED, "Usings.cs": line.replace("global ", "") })).toBe("?");
  });
});

test("a using inside a namespace comes before an outer namespace, and holds for that block alone", () => {
  const inner = `namespace Game.Legacy.Tests { using Game.Current; ${calls("Names.Key")} }`;
  expect(sent(inner)).toBe("New");
  expect(
    sent(
      `namespace Tests { using Game.Legacy; } namespace Tests { using Current = Game.Current; ${calls("Current.Names.Key")} }`,
    ),
  ).toBe("New");
  expect(sent(`namespace Tests { using Game.Legacy; } namespace Tests { ${calls("Names.Key")} }`)).toBe("?");
});

test("each file has its own aliases", () => {
  const file = (space: string) => `using N = Game.${space}.Names; namespace ${space}Tests { ${calls("N.Menu()")} }`;
  const { rpcs } = link({ ...DECLARED, "A.cs": file("Current"), "B.cs": file("Legacy") });
  expect(rpcs.map(({ name, wrappers }) => [name, wrappers.map(({ place }) => place.file)])).toEqual([
    ["New", ["A.cs"]],
    ["Old", ["B.cs"]],
  ]);
});

test("the only scanned class of a name is not taken when an unscanned namespace may supply it", () => {
  const only = { "Legacy.cs": DECLARED["Legacy.cs"] };
  expect(sent(`using Vendor.Rpcs; ${calls("Names.Key")}`, only)).toBe("?");
  expect(sent(`using N = Vendor.Names; ${calls("N.Key")}`, only)).toBe("?");
  expect(sent(`using System; ${calls("Names.Key")}`, only)).toBe("Old");
});

test.each([
  ["a nested class", calls("Names.Key", 'class Names { public const string Key = "Own"; }'), "Own"],
  [
    "a base's nested class",
    `class Base { protected class Names { public const string Key = "Own"; } } ${calls("Names.Key").replace("Calls", "Calls : Base")}`,
    "Own",
  ],
  [
    "a member before a static using",
    `using static Game.Legacy.Names; ${calls("Key", 'const string Key = "Own";')}`,
    "Own",
  ],
  [
    "base",
    `class Base { public virtual string Id() => "Own"; } ${calls("base.Id()", 'public override string Id() => "Derived";').replace("Calls", "Calls : Base")}`,
    "Own",
  ],
])("%s", (_, code, expected) => {
  expect(sent(`using Game.Legacy; ${code}`)).toBe(expected);
});

test("the parts of a partial class are those of one namespace", () => {
  const parts = {
    "More.cs": `${'namespace Game.Current { static partial class Names { public static string Full => Key + "Menu"; } }'}
      namespace Game.Legacy { static partial class Names { public static string Full => Key + "Screen"; } }`,
  };
  expect(sent(`using Game.Current; ${calls("Names.Full")}`, { ...DECLARED, ...parts })).toBe("NewMenu");
});

test("a type means what it means where it is written", () => {
  const ids = (space: string, value: string) =>
    `namespace Game.${space} { public class Ids { public string Id => "${value}"; } }`;
  const others = {
    "Ids.cs": ids("Legacy", "Old") + ids("Current", "New"),
    "Base.cs":
      "using Game.Current; namespace Shared { public class Base : Ids { protected Ids Field; protected Ids Make() => Load(); } }",
  };
  for (const name of ["Id", "Field.Id", "Make().Id"])
    expect(sent(`using Game.Legacy; ${calls(name).replace("Calls", "Calls : Shared.Base")}`, others)).toBe("New");
});

describe("overloads", () => {
  const overloads = ["int", "long", "double", "string", "Ship", "Tanker", "int[]", "string[]"]
    .map((type) => `static string For(${type} x) => "For_${type.replace("[]", "s")}";`)
    .join(" ");
  const types = "class Ship {} class Tanker : Ship {} class Ferry : Ship {} class SuperTanker : Tanker {}";
  test.each([
    ["1", "For_int"],
    ["1L", "For_long"],
    ["1.5f", "For_double"],
    ['"a"', "For_string"],
    ["new Ferry()", "For_Ship"],
    ["new SuperTanker()", "For_Tanker"],
    ["asShip", "For_Ship"],
    ['new[] { "a" }', "For_strings"],
    ["int.MaxValue", "For_int"],
    ["5000000000", "For_long"],
    ["Vendor.Anything()", "?"],
  ])("For(%s)", (argument, expected) => {
    const code = calls(`For(${argument})`, overloads).replace("RpcExecutor", "Ship asShip = new Tanker(); RpcExecutor");
    expect(sent(`${types} ${code}`, {})).toBe(expected);
  });

  const forwarders = (first: string, second: string) => `class Calls {
    static void Send(RpcTarget T, string name, int x) => RpcExecutor.CallRpc(T, ${first}, InArgs: new() { { "both", 1 }, { "id", x } });
    static void Send(RpcTarget T, string name, bool x) => RpcExecutor.CallRpc(T, ${second}, InArgs: new() { { "both", 1 } });
    void Open(RpcTarget T) { Send(T, "Open", Vendor.Anything()); } }`;

  test("forwarders that cannot be told apart give what they agree on", () => {
    const { rpcs, gaps } = link({ "Calls.cs": forwarders("name", "name") });
    expect(rpcs).toMatchObject([{ name: "Open", wrappers: [{ args: [{ name: "both" }], argsKnown: false }] }]);
    expect(gaps).toEqual([]);
  });

  test("and a note when they send different names", () => {
    expect(sent(forwarders('"A" + name', '"B" + name'), {})).toBe("?");
  });
});

test.each([
  [
    "a base's private member",
    `class Base { const string Key = "Own"; } ${calls("Key").replace("Calls", "Calls : Base")}`,
    "New",
  ],
  [
    "an interface's constant",
    `interface IKeys { const string Key = "Own"; } ${calls("Key").replace("Calls", "Calls : IKeys")}`,
    "New",
  ],
  ["a pattern variable", calls("Key").replace("RpcExecutor", "if (Load() is string Key) RpcExecutor"), "?"],
  ["an out variable", calls("Key").replace("RpcExecutor", "Load(out var Key); RpcExecutor"), "?"],
  ["a primary constructor's parameter", calls("Key").replace("Calls", "Calls(string Key)"), "?"],
])("%s and a static using", (_, code, expected) => {
  expect(sent(`using static Game.Current.Names; ${code}`)).toBe(expected);
});

test("a generic class is another class than the plain one of its name", () => {
  const others = {
    ...DECLARED,
    "Generic.cs": 'namespace Tests { class Names<T> { public const string Key = "Generic"; } }',
  };
  const results = ["Names.Key", "Names<int>.Key"].map((name) =>
    sent(`using Game.Current; namespace Tests { ${calls(name)} }`, others),
  );
  expect(results).toEqual(["New", "Generic"]);
  const membersOf = (type: string) =>
    link({
      "Calls.cs": `class Reply { public bool Ok; } class Reply<T> : Reply { public T Data; }
        class Calls { void Get(Client c) => c.CallRpc<${type}>(c, "Get", null); }`,
    }).rpcs[0]?.wrappers[0]?.response?.members?.map(({ name }) => name);
  expect(["Reply", "Reply<int>"].map(membersOf)).toEqual([["Ok"], ["Data", "Ok"]]);
});

test.each([
  "void Go(object o) { if (o is TYPE c) c.SEND; }",
  "void Go(object o) { if (o is not TYPE c) return; c.SEND; }",
  "void Go(object o) { switch (o) { case TYPE c: c.SEND; break; case Uri c: break; } }",
  "void Go() { Vendor.Try(out TYPE c); c.SEND; }",
  "void Go(List<TYPE> all) { all.ForEach(c => c.SEND); }",
  "void Go(Lazy<TYPE> c) { c.Value.SEND; }",
  "void Go(Task<TYPE> c) { c.Result.SEND; }",
  "Task<TYPE> Get() => null; async void Go() { var c = await Get(); c.SEND; }",
])("a receiver's declared type chooses the method: %s", (member) => {
  const clients = {
    "Clients.cs":
      "class Client { public void Send(string n) => RpcExecutor.CallRpc(T, n); } class Mail { public void Send(string n) {} }",
  };
  const code = (type: string) => `class Calls { ${member.replaceAll("TYPE", type).replace("SEND", 'Send("Open")')} }`;
  expect([sent(code("Client"), clients), sent(code("Mail"), clients)]).toEqual(["Open", ""]);
});

test("an overload that cannot take the arguments does not hide a base's", () => {
  const base = "class Base { protected void Send(string n) => RpcExecutor.CallRpc(T, n); }";
  expect(sent(`${base} class Calls : Base { void Send(int id) {} void Go() => Send("Open"); }`, {})).toBe("Open");
});

test("an extension method comes from the namespace that is opened", () => {
  const extension = (space: string) =>
    `namespace ${space} { static class Ext { public static void Send(this RpcTarget T, string name) => RpcExecutor.CallRpc(T, "${space}" + name); } }`;
  const others = { "Ext.cs": extension("A") + extension("B") };
  expect(sent('using B; class Calls { void Open(RpcTarget T) { T.Send("Open"); } }', others)).toBe("BOpen");
});

test("a static call on another class is not the forwarder of the same name", () => {
  const forwarder = {
    "Rpc.cs": "static class Rpc { public static void Send(string name) => RpcExecutor.CallRpc(Target, name); }",
  };
  expect(sent('class Calls { void Open() { Telemetry.Send("Started"); Rpc.Send("Open"); } }', forwarder)).toBe("Open");
});

test("a response class is the one that the wrapper's file means", () => {
  const replies =
    "namespace A { public class Reply { public int Old; } } namespace B { public class Reply { public int New; } }";
  const wrapper = 'using A; using R = B.Reply; class Calls { R Get(Client c) => c.CallRpc<R>(c, "Get", null); }';
  const { rpcs } = link({ "Calls.cs": wrapper, "Replies.cs": replies });
  expect(rpcs[0]?.wrappers[0]?.response).toEqual({ type: "R", members: [{ name: "New", type: "int" }] });
});
