import { describe, expect, test } from "vitest";
import { spellInFull, wrapperOf } from "./wrapper-support.js";

const TYPES = `record Reply(int ItemCount, List<Item>? Items); record Item(Guid Id, Mode Mode); enum Mode { Fast, Slow }
  class Envelope<T> { public bool Ok { get; set; } public T Data { get; set; } }
  class Loose { public JObject Extra { get; set; } public int Field; }
  class Based : FortBaseRpcHttpResponse { public int Level; }`;
const ITEM = "{Id:string Mode:integer(Fast|Slow)}";
const REPLY = `{ItemCount:integer Items?:[${ITEM}]}`;
const reading = (body: string, types = TYPES, helpers = "") =>
  wrapperOf(
    `public static async Task<object> Go(RpcTarget t, string key) { using var r = await RpcExecutor.CallRpcAsync(t, "It", null).ConfigureAwait(false);
      string text = await r.Content.ReadAsStringAsync(); ${body} } ${helpers}`,
    types,
  );

describe("a reply that is read into a type", () => {
  test.each([
    ["JsonConvert.DeserializeObject<Reply>(text);", REPLY, true],
    ["JsonConvert.DeserializeObject<Reply>(new StreamReader(r.Content.ReadAsStream()).ReadToEnd());", REPLY, true],
    [
      "using var j = new JsonTextReader(new StreamReader(r.Content.ReadAsStream())); new JsonSerializer().Deserialize<Reply>(j);",
      REPLY,
      true,
    ],
    ["var o = (Reply)JsonConvert.DeserializeObject(text, typeof(Reply));", REPLY, true],
    ["RpcLibrary.GetResponseAsObject<Envelope<Item[]>>(r);", `{Ok:bool Data:[${ITEM}]}`, true],
    ["JsonSerializer.Deserialize<Loose>(text);", "{Extra:{...}}", undefined],
    [
      "await JsonSerializer.DeserializeAsync<Reply>(await r.Content.ReadAsStreamAsync(), cancellationToken: Token);",
      REPLY,
      undefined,
    ],
    ["await r.Content.ReadFromJsonAsync<Item>(ct);", "{id:string mode:integer(Fast|Slow)}", true],
    [
      "JsonSerializer.Deserialize<Item>(text, new JsonSerializerOptions { PropertyNameCaseInsensitive = true, Converters = { new JsonStringEnumConverter() } });",
      "{Id:string Mode:string(Fast|Slow)}",
      true,
    ],
    ['JsonConvert.DeserializeAnonymousType(text, new { count = 0, name = "" });', "{count:integer name:string}", true],
    ["JsonConvert.DeserializeObject<Dictionary<string, float>>(text);", "{*:number}", undefined],
    ["JsonConvert.DeserializeObject<Reply>(text, Far.Settings);", "{...}", true],
    ["GetSimpleResponse(r);", "{Succeeded:bool Value:string}", true],
    [
      "JsonConvert.DeserializeObject<Item>(RpcLibrary.GetSimpleResponse(r).Value);",
      `{Succeeded:bool Value:string<${ITEM}>}`,
      true,
    ],
    [
      'var n = (int)RpcLibrary.GetResponseAsObject<Loose>(r).Extra["n"];',
      "{Extra:{n:integer ...} Field:integer}",
      true,
    ],
  ])("%s", (body, expected, ignoresCase) => {
    const { reads } = reading(`CancellationToken ct = default; ${body}`);
    expect([spellInFull(reads), reads?.kind === "object" && reads.keys?.ignoresCase]).toEqual([expected, ignoresCase]);
  });

  test.each([
    [
      "class R { public int A { get; private set; } [JsonProperty] int B; public int C { get; } public List<int> D { get; } = []; }",
      "{B:integer D:[integer]}",
    ],
    [
      'class R { public int A { get; } public R(int a, [JsonProperty("x")] string b = null) { A = a; } }',
      "{A:integer x?:string}",
    ],
    ['record R([JsonProperty("a")] int One, [property: JsonProperty("b")] int Two);', "{a:integer b:integer}"],
    ["class R { public R Next; }", "{Next:{...}}"],
    ["class R : NotScanned { public int A; [JsonConverter(typeof(Own))] public int B; }", "{A:integer B:unknown ...}"],
    ["class R : List<float> { }", "[number]"],
  ])("%s", (types, expected) => {
    expect(spellInFull(reading("JsonConvert.DeserializeObject<R>(text);", types).reads)).toBe(expected);
  });
});

describe("a reply that is walked through", () => {
  const J = "var j = JObject.Parse(text);";
  const E = "using var d = JsonDocument.Parse(text); var e = d.RootElement;";
  test.each([
    [
      `${J} return (int)j["a"]["b"] + j.Value<float>("c") + j["d"].Value<long>();`,
      "{a:{b:integer} c:number d:integer}",
    ],
    [
      `${J} var a = (int?)j["a"]; var b = j["b"]?.Value<bool>(); var c = (string)j["c"] ?? "";`,
      "{a?:integer b?:bool c?:string}",
    ],
    [`${J} foreach (var item in (JArray)j["items"]) Use((string)item["id"]);`, "{items:[{id:string}]}"],
    [`${J} return j["items"]!.Select(item => item.ToObject<Item>()).ToList();`, `{items:[${ITEM}]}`],
    [`${J} return j.SelectToken("$.a.b[0].c").Value<int>();`, "{a:{b:[{c:integer}]}}"],
    [
      `${J} if (j.TryGetValue("a", out var a) && j["b"] is JArray b) return a.ToString() + b.Count;`,
      "{a?:string b?:[unknown]}",
    ],
    [`${J} return (string?)j["a"]?["b"]!["c"];`, "{a:{b:{c?:string}}}"],
    [`${J} return j["tags"].Values<string>();`, "{tags:[string]}"],
    [`${J} return Enum.Parse<Mode>((string)j["mode"]);`, "{mode:string(Fast|Slow)}"],
    [`${J} foreach (var p in ((JObject)j["by"]).Properties()) Use((int)p.Value);`, "{by:{*:integer}}"],
    [`${J} return (int)JObject.Parse((string)j["value"])["n"];`, "{value:string<{n:integer}>}"],
    [`${J} JsonConvert.DeserializeObject<Item>(j["value"].ToString());`, `{value:string<${ITEM}>}`],
    [`${J} JsonConvert.DeserializeObject<Item>(j["item"].ToString());`, `{item:${ITEM}}`],
    [
      "dynamic j = JsonConvert.DeserializeObject(text); int n = j.player.level; return (string)j.name;",
      "{player:{level:integer} name:string}",
    ],
    [`${E} return e.GetProperty("a").GetProperty("b").GetInt32();`, "{a:{b:integer}}"],
    [`${E} return e.TryGetProperty("a", out JsonElement a) ? a.GetDouble() : 0;`, "{a?:number}"],
    [
      `${E} return e.GetProperty("all").EnumerateArray().Select(x => x.GetProperty("on").GetBoolean()).ToArray();`,
      "{all:[{on:bool}]}",
    ],
    [
      `${E} e.GetProperty("item").Deserialize<Item>(); JsonSerializer.Deserialize<int[]>(e.GetProperty("ids").GetRawText());`,
      `{item:${ITEM} ids:[integer]}`,
    ],
    ['var n = JsonNode.Parse(text)!; return n["a"]?["b"]!.AsArray()[0].GetValue<string>();', "{a:{b:[string]}}"],
    [`${J} Log.Info(text + j); return (int)j["a"];`, "{a:integer}"],
    [`${J} Far.Use(j); return (int)j["a"];`, "{a:integer ...}"],
    [`${J} var a = (int)j["a"]; return j;`, "{a:integer ...}"],
    [`${J} return j["a"];`, "{a:unknown}"],
    [`${J} return (int)j[key];`, "{*:integer}"],
    ['return r.Content.ReadAsStringAsync().ContinueWith(it => (int)JObject.Parse(it.Result)["n"]);', "{n:integer}"],
    ["return Far.Read(r);", "unknown"],
    ["JsonConvert.DeserializeObject<Reply>(text.Substring(1));", "unknown"],
    ["Log.Info(text); return r.IsSuccessStatusCode;", "nothing"],
  ])("%s", (body, expected) => {
    expect(spellInFull(reading(body).reads)).toBe(expected);
  });

  test("a key that is read through ToString() may hold any kind", () => {
    expect(reading('return JObject.Parse(text)["a"].ToString();').reads).toMatchObject({ keys: { readAsText: ["a"] } });
  });
});

test("type arguments choose between overloads that take the same parameters", () => {
  const members = `static HttpResponseMessage Send(RpcTarget t, string name) => RpcExecutor.CallRpc(t, name);
    static T Send<T>(RpcTarget t, string name) => GetResponseAsObject<T>(Send(t, name));
    static Item Go(RpcTarget t) => Send<Item>(t, "It");`;
  expect(spellInFull(wrapperOf(members, TYPES).reads)).toBe(ITEM);
});

test("a generic helper reads into its caller's type", () => {
  const helper = `static async Task<T> Unwrap<T>(this HttpResponseMessage r) { var e = await r.Content.ReadFromJsonAsync<Envelope<string>>();
    return e is { Ok: true } ? JsonSerializer.Deserialize<T>(e.Data) : throw new Exception(e.Data); }`;
  expect(spellInFull(reading("return await r.Unwrap<Item>();", TYPES, helper).reads)).toBe(
    `{ok:bool data:string<${ITEM}>}`,
  );
});

test.each([
  ['ExecuteRpcCheckSuccess(t, "It");', true, "{WasSuccessful:bool Message:string}"],
  [
    'ValidateResponse<Based>(t, RpcExecutor.CallRpc(t, "It"), true);',
    true,
    "{Level:integer WasSuccessful:bool Message:string}",
  ],
  [
    'ValidateResponse<Based>(t, RpcExecutor.CallRpc(t, "It"));',
    false,
    "{Level:integer WasSuccessful:bool Message:string}",
  ],
  ['ValidateResponse(t, RpcExecutor.CallRpc(t, "It"));', false, "nothing"],
])("whether %s needs WasSuccessful", (body, needed, expected) => {
  const { needsWasSuccessful, reads } = wrapperOf(`static void Go(RpcTarget t) { ${body} }`, TYPES);
  expect([needsWasSuccessful, spellInFull(reads)]).toEqual([needed, expected]);
});
