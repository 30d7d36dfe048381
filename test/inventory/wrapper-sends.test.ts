import { describe, expect, test } from "vitest";
import { D, spellInFull, wrapperOf } from "./wrapper-support.js";

const MODE = 'enum Mode { Fast, [EnumMember(Value = "go_slow")] VerySlow = 5 }';
const go = (body: string, parameters = "") =>
  `public static void Go(RpcTarget t, string s, int n, int? m, Mode mode, List<int> ids${parameters}) { ${body} }`;
const call = (args: string) => `RpcExecutor.CallRpc(t, "It", InArgs: ${args});`;
const sends = (members: string, types = "") => spellInFull(wrapperOf(members, `${types}\n${MODE}`).sends);

describe("a value in a dictionary", () => {
  const TYPES = `record Point(float X, float Y);
    class Base { public int Id { get; set; } public const int Max = 1; public static int Count; private int own; }
    class Item : Base { public string Name = ""; public Point? At { get; init; } public bool Low => Id < 3; }
    class Node { public List<Node> Children { get; set; } }
    abstract class Effect { public int Power; } class Burn : Effect { public float Seconds; }
    class Box<T> { public T Content { get; set; } }
    [JsonConverter(typeof(StringEnumConverter))] enum Tone { Warm, [EnumMember(Value = "icy")] Cold }
    [Flags] enum Sides { Left = 1, Right = 2 }
    [JsonConverter(typeof(OwnConverter))] class Custom { public int A; }`;
  test.each([
    ["new { s, n, Far = new { ok = true } }", "{s:string n:integer Far:{ok:bool}}"],
    [`new ${D} { ["a"] = new ${D} { { "b", 1.5 } } }`, "{a:{b:number}}"],
    ["new Point(1, 2)", "{X:number Y:number}"],
    ["new Point(1, 2) with { Y = n, }", "{X:number Y:number}"],
    ["new Item { Id = n }", "{Name:string At:{X:number Y:number} Low:bool Id:integer}"],
    ["new Node()", "{Children:[{Children:[{...}]}]}"],
    ["(Effect)new Burn()", "{Seconds:number Power:integer}"],
    ["effect", "{Power:integer ...}"],
    ["new Box<Point>()", "{Content:{X:number Y:number}}"],
    ["new Box<object> { Content = new { n } }", "{Content:{n:integer}}"],
    ["ids", "[integer]"],
    ["ids.Select(id => new { id, s }).ToList()", "[{id:integer s:string}]"],
    ["ids.Where(id => id > 0).Select(Describe).ToArray()", "[{X:number Y:number}]"],
    ['new object[] { new { a = 1 }, new { a = 2, b = "" } }', "[{a:integer b?:string}]"],
    ["(List<Point>)[new(1, 2), .. ids.Select(id => new Point(id, 0)),]", "[{X:number Y:number}]"],
    ["ids.ToDictionary(id => id.ToString(), id => id * 0.5)", "{*:number}"],
    ["counts", "{*:integer}"],
    ["mode", "integer(Fast|VerySlow)"],
    ["(int)mode", "integer(Fast|VerySlow)"],
    ["Mode.Fast", "integer(Fast)"],
    ["mode.ToString()", "string(Fast|VerySlow)"],
    ["mode.ToString().ToLowerInvariant()", "string(fast|veryslow)"],
    ['mode switch { Mode.Fast => "f", Mode.VerySlow => "s", _ => throw new Exception() }', "string"],
    ["new[] { Tone.Warm, Tone.Cold }", "[string(Warm|icy)]"],
    ["Sides.Left", "integer"],
    [
      "new { a = Guid.NewGuid(), b = DateTime.UtcNow, c = wait, d = wait.TotalSeconds }",
      "{a:string b:string c:string d:number}",
    ],
    ["m ?? 0", "integer"],
    ["(n * n, ids.Count * n)", "{Item1:integer Item2:integer}"],
    ['string.Join(",", ids)', "string"],
    ["(n, s)", "{Item1:integer Item2:string}"],
    ["JsonConvert.SerializeObject(new { n })", "string<{n:integer}>"],
    ['new JObject { ["a"] = n, ["b"] = new JArray(1, 2) }', "{a:integer b:[integer]}"],
    ["new Custom()", "unknown"],
    ["new NotScanned(n)", "unknown"],
    ["Far.Make()", "unknown"],
    ['n > 0 ? 1 : "one"', "unknown"],
  ])("%s", (value, expected) => {
    const parameters = ", Effect effect, TimeSpan wait, IReadOnlyDictionary<string, int> counts";
    const members = `${go(call(`new() { ["v"] = ${value} }`), parameters)} static Point Describe(int id) => new(id, id);`;
    expect(sends(members, TYPES)).toBe(`{v:${expected}}`);
  });

  test("a dynamic object's members are its keys", () => {
    expect(sends(go(`dynamic all = new ExpandoObject(); all.count = n; ${call(`new ${D}(all)`)}`))).toBe(
      "{count:integer}",
    );
  });

  test("in a URL, an enum is its name and a list is text", () => {
    const body = 'RpcExecutor.CallRPCWithUrlParams(t, "It", new() { ["mode"] = mode, ["n"] = n, ["i ds"] = ids });';
    expect(sends(go(body))).toBe("{mode:string(Fast|VerySlow) n:integer ids:string}");
  });
});

describe("a dictionary that a helper builds", () => {
  const TUPLES = "params (string Key, object? Value)[] args";
  const forward = (parameter: string, args: string, before = "") =>
    `static void Send(RpcTarget t, string name, ${parameter}) { ${before} RpcExecutor.CallRpc(t, name, InArgs: ${args}); }`;
  const PROPERTIES = "args.GetType().GetProperties(BindingFlags.Public | BindingFlags.Instance)";
  test.each([
    [forward(TUPLES, "args.ToDictionary(a => a.Key, a => a.Value)"), '("a", n), ("b", s)', "{a:integer b:string}"],
    [forward(TUPLES, "args.Length == 0 ? null : args.ToDictionary()"), '("a", n)', "{a:integer}"],
    [
      forward(TUPLES, 'args.Where(a => a.Value is not null && a.Key != "e").ToDictionary(a => a.Item1, a => a.Item2!)'),
      '("a", 0), ("b", false), ("c", m), ("d", null), ("e", n)',
      "{a:integer b:bool c?:integer}",
    ],
    [
      forward(
        TUPLES,
        "d",
        `${D} d = []; foreach ((string k, object v) in args) d[k] = v is Enum e ? e.ToString() : v;`,
      ),
      '("a", mode), ("b", n)',
      "{a:string(Fast|VerySlow) b:integer}",
    ],
    [
      forward(
        TUPLES,
        "args.ToDictionary(a => a.Key, a => a.Value switch { Enum e => e.ToString(), TimeSpan w => w.TotalSeconds, var o => o })",
      ),
      '("a", mode), ("b", TimeSpan.FromSeconds(1)), ("c", ids)',
      "{a:string(Fast|VerySlow) b:number c:[integer]}",
    ],
    [
      forward("params KeyValuePair<string, object>[] args", `new ${D}(args)`),
      'new("a", n), KeyValuePair.Create("b", s)',
      "{a:integer b:string}",
    ],
    [
      forward("object args", `${PROPERTIES}.ToDictionary(p => p.Name, p => p.GetValue(args))`),
      "new { n, s }",
      "{n:integer s:string}",
    ],
    [
      forward(
        "object? args = null",
        "d",
        `var d = new ${D}(); if (args != null) foreach (var p in ${PROPERTIES}) { if (p.GetValue(args) is { } v) d.Add(char.ToLowerInvariant(p.Name[0]) + p.Name[1..], v); }`,
      ),
      "new { Count = n, Zone = s, Most = m }",
      "{count:integer zone:string most?:integer}",
    ],
    [
      forward(
        "object args",
        `${PROPERTIES}.Where(p => p.CanRead).ToDictionary(p => p.GetCustomAttribute<JsonPropertyNameAttribute>()?.Name ?? JsonNamingPolicy.CamelCase.ConvertName(p.Name), p => p.GetValue(args))`,
      ),
      "new Warp(s, 1)",
      "{zoneID:string hp:integer}",
    ],
    [forward(`${D}? args`, "args", 'args ??= new(); args["token"] = "x";'), "null", "{token:string}"],
    [
      forward(`${D} args`, "Common.Concat(args).ToDictionary(p => p.Key, p => p.Value)"),
      'new() { ["a"] = n }',
      "{v:integer a:integer}",
    ],
    [forward("Args args", "args.Build()"), 'new Args().With("a", n).WithOptional("b", m)', "{a:integer b?:integer}"],
    [forward("Args args", "args.Build()"), 'new Args { ["a"] = n }', "{a:integer}"],
    [forward("Bag args", "args"), 'new Bag(n) { { "b", s } }.And("c", true)', "{a:integer b:string c:bool}"],
    [forward("object args", "Far.ToArgs(args)"), "new { n }", "{...}"],
    [
      `${forward("object args", "null")} ${forward(`IDictionary<string, object> args`, `new ${D}(args)`)}`,
      `new ${D} { ["a"] = n }`,
      "{a:integer}",
    ],
  ])("%s with %s", (helper, args, expected) => {
    const types = `record Warp(string ZoneID, [property: JsonPropertyName("hp")] int Health);
      class Args { readonly ${D} all = new(); public ${D} Build() => all;
        public object this[string key] { get => all[key]; set => all[key] = value; }
        public Args With(string key, object value) { all[key] = value; return this; }
        public Args WithOptional<T>(string key, T? value) where T : struct => value.HasValue ? With(key, value.Value) : this; }
      class Bag : ${D} { public Bag(int a) { this["a"] = a; } public Bag And(string key, object value) { Add(key, value); return this; } }`;
    const common = `static readonly ${D} Common = new() { ["v"] = 1 };`;
    expect(sends(`${common} ${helper} ${go(`Send(t, "It", ${args});`)}`, types)).toBe(expected);
  });
});

describe("a JSON round trip", () => {
  const REQUEST = "record Request(string ZoneID, Mode Mode, int? MaxHP2 = null) { public bool Field; }";
  const newtonsoft = (settings: string) =>
    `JsonConvert.DeserializeObject<${D}>(JsonConvert.SerializeObject(r, ${settings}))`;
  const system = (options: string) => `JsonConvert.DeserializeObject<${D}>(JsonSerializer.Serialize(r, ${options}))`;
  const PLAIN = "{ZoneID:string Mode:integer(Fast|VerySlow) MaxHP2:integer Field:bool}";
  test.each([
    [`JObject.FromObject(r).ToObject<${D}>()`, PLAIN],
    [newtonsoft("Formatting.None"), PLAIN],
    [newtonsoft("Json.Camel"), "{zoneID:string mode:string(Fast|go_slow) maxHP2?:integer field:bool}"],
    [
      `JObject.FromObject(r, JsonSerializer.Create(Json.Snake)).ToObject<${D}>()`,
      "{zone_id:string mode:string(fast|go_slow) max_h_p2:integer field:bool}",
    ],
    [
      system("new JsonSerializerOptions(JsonSerializerDefaults.Web)"),
      "{zoneID:string mode:integer(Fast|VerySlow) maxHP2:integer}",
    ],
    [system("Json.Options"), "{zone_id:string mode:string(fast|very-slow) max_hp2?:integer field:bool}"],
    [
      "JsonSerializer.SerializeToElement(r).EnumerateObject().ToDictionary(p => p.Name, p => Json.Unwrap(p.Value))",
      "{ZoneID:string Mode:integer(Fast|VerySlow) MaxHP2:integer}",
    ],
    [`JsonSerializer.Deserialize<${D}>(JsonSerializer.Serialize(new { n }))`, "{n:{ValueKind:integer}}"],
    [newtonsoft("Far.Settings"), "{...}"],
    [newtonsoft("new JsonSerializerSettings { ContractResolver = new OwnResolver() }"), "{...}"],
  ])("%s", (args, expected) => {
    const json = `static class Json {
      public static readonly JsonSerializerSettings Camel = new() { ContractResolver = new CamelCasePropertyNamesContractResolver(),
        NullValueHandling = NullValueHandling.Ignore, Converters = { new StringEnumConverter() } };
      public static JsonSerializerSettings Snake { get; } = MakeSnake();
      static JsonSerializerSettings MakeSnake() { var made = new JsonSerializerSettings();
        made.ContractResolver = new DefaultContractResolver { NamingStrategy = new SnakeCaseNamingStrategy() };
        made.Converters.Add(new StringEnumConverter(new SnakeCaseNamingStrategy())); return made; }
      public static readonly JsonSerializerOptions Options;
      static Json() { Options = new() { PropertyNamingPolicy = JsonNamingPolicy.SnakeCaseLower, IncludeFields = true,
          DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull };
        Options.Converters.Add(new JsonStringEnumConverter(JsonNamingPolicy.KebabCaseLower)); }
      public static object Unwrap(JsonElement e) => e.ValueKind switch { JsonValueKind.String => e.GetString(), _ => e.GetInt64() }; }`;
    expect(sends(go(call(args), ", Request r"), REQUEST + json)).toBe(expected);
  });

  const SKIP_NULLS = "JsonSerializer.Create(new() { NullValueHandling = NullValueHandling.Ignore })";
  test.each([
    ["record R(string A, int? B = null, int? C = 2);", "new R(s)", "{A:string C:integer}"],
    ["record R(string A, int? B = null);", "new R(s) with { B = m }", "{A:string B?:integer}"],
    [
      "class R { public required string A { get; init; } public string B { get; set; } public string? C; }",
      "r",
      "{A:string B?:string C?:string}",
    ],
    [
      'class R { public string A { get; } public string B; public R(string a) : this() { A = a; } R() { B = ""; } }',
      "new R(s)",
      "{A:string B:string}",
    ],
    [
      'class R { [JsonProperty(Keys.A)] int a; [JsonIgnore] public int B; [JsonPropertyName("c")] public int C; } class Keys { public const string A = "x"; }',
      "r",
      "{x:integer C:integer}",
    ],
    [
      "[JsonObject(NamingStrategyType = typeof(SnakeCaseNamingStrategy))] class R { public int ItemCount; }",
      "r",
      "{item_count:integer}",
    ],
    [
      '[DataContract] class R { [DataMember(Name = "a", EmitDefaultValue = false)] public int A; public int B; }',
      "r",
      "{a?:integer}",
    ],
    [
      "class R { [JsonConverter(typeof(StringEnumConverter), true)] public Mode A; public int B; public bool ShouldSerializeB() => B > 0; }",
      "r",
      "{A:string(fast|go_slow) B?:integer}",
    ],
    [
      'abstract record B([property: JsonIgnore] string Rpc, int Id); record R(int Id, bool On) : B("It", Id);',
      "r",
      "{Id:integer On:bool}",
    ],
    ['record R([JsonProperty("a")] int One, [property: JsonProperty("b")] int Two);', "r", "{One:integer b:integer}"],
    ["class R : NotScanned, INotScanned { public int A; }", "r", "{A:integer ...}"],
    ["class R { [JsonProperty(Far.Key)] public int A; public int B; }", "r", "{B:integer ...}"],
    [
      "using System.Text.Json.Serialization; namespace Game; class R { [JsonIgnore] public int A { get; set; } }",
      "r",
      "{A:integer}",
    ],
  ])("%s as %s", (types, value, expected) => {
    expect(sends(go(call(`JObject.FromObject(${value}, ${SKIP_NULLS}).ToObject<${D}>()`), ", R r"), types)).toBe(
      expected,
    );
  });

  test("System.Text.Json writes the members of the declared type", () => {
    const types = "interface IRequest { int Id { get; } } record Warp(int Id, string Zone) : IRequest;";
    const through = (parameter: string) =>
      `static ${D} ToArgs${parameter} => JsonConvert.DeserializeObject<${D}>(JsonSerializer.Serialize(r)); ${go(call("ToArgs(new Warp(1, s))"))}`;
    expect(["(IRequest r)", "(object r)", "<T>(T r)"].map((parameter) => sends(through(parameter), types))).toEqual([
      "{Id:integer}",
      "{Id:integer Zone:string}",
      "{Id:integer Zone:string}",
    ]);
  });

  test("JsonConvert.DefaultSettings applies to what Gauntlet writes", () => {
    const setUp =
      "class SetUp { void Run() { JsonConvert.DefaultSettings = () => new JsonSerializerSettings { Converters = [new StringEnumConverter()] }; } }";
    expect(sends(go(call('new() { ["mode"] = mode }')), setUp)).toBe("{mode:string(Fast|go_slow)}");
  });
});
