import { expect, test } from "vitest";
import { csharpOf, flush, harborWith, planOf } from "./libraries.js";

const CASES: { library: string; title: string; request: string; expected: string; advice?: string[] }[] = [
  {
    library: "documented",
    title: "comments its parameters, and leaves out the example's own check, wait and message",
    request: "Load ship:string",
    expected: `
      /// <summary>
      /// Load.
      /// </summary>
      /// <param name="InTarget">The game.</param>
      /// <param name="InShip">Ship.</param>
      public static SimpleResponse Load(RpcTarget InTarget, string InShip)
      {
        Dictionary<string, object> Args = new Dictionary<string, object>();
        Args.Add("ship", InShip);
        HttpResponseMessage Response = RpcExecutor.CallRpc(InTarget, "Load", 5000, Args);
        if (Response == null || !Response.IsSuccessStatusCode)
        {
          Log.Warning("Load failed");
          return null;
        }
        return JsonConvert.DeserializeObject<SimpleResponse>(Response.Content.ReadAsStringAsync().Result);
      }`,
  },
  {
    library: "forwarders",
    title: "forwards from an expression body",
    request: "Wave",
    expected: `
      public void Wave() => Post("Wave");`,
  },
  {
    library: "forwarders",
    title: "picks the forwarder that sends a query",
    request: "Peek deck:int GET -> hold:string",
    expected: `
      public PeekResponse Peek(int deck) => Query<PeekResponse>("Peek", new Dictionary<string, object> { ["deck"] = deck });
      public sealed class PeekResponse
      {
        [JsonProperty("hold")] public string Hold { get; private set; }
      }`,
  },
  {
    library: "forwarders",
    title: "gets a block body for an argument that is sent only sometimes",
    request: "Load ship:string tags:string[]=[]",
    expected: `
      public void Load(string ship, string[] tags = null)
      {
        var args = new Dictionary<string, object> { ["ship"] = ship };
        if (tags != null)
        {
          args["tags"] = tags;
        }
        Post("Load", args);
      }`,
  },
  {
    library: "partial-class",
    title: "declares its name's constant, and keeps optional parameters last",
    request: "Load ship:string crates:int=3",
    expected: `
      public async Task LoadAsync(string ship, CancellationToken ct, int crates = 3)
      {
        var args = new Dictionary<string, object>
        {
          ["ship"] = ship,
          ["crates"] = crates,
        };

        await SendAsync(Rpcs.Ships.Load, args, ct).ConfigureAwait(false);
      }
      public const string Load = "Load";`,
  },
  {
    library: "file-scoped",
    title: "keeps extension methods, System.Text.Json and nullable annotations",
    request: "Weigh tags:string[]=[] -> ids:int[]",
    expected: `
      using System.Collections.Generic;
      using System.Text.Json.Serialization;
      public class WeighReply
      {
        [JsonPropertyName("ids")]
        public int[]? Ids { get; set; }
      }
      public static WeighReply? Weigh(this RpcTarget game, string[]? tags = null)
      {
        var args = new Dictionary<string, object>();
        if (tags != null)
        {
          args["tags"] = tags;
        }
        using var reply = RpcExecutor.CallRpc(game, nameof(Weigh), InArgs: args);
        return System.Text.Json.JsonSerializer.Deserialize<WeighReply>(reply.Content.ReadAsStream());
      }`,
  },
  {
    library: "file-scoped",
    title: "does not return another RPC's response class",
    request: "Peek deck:int GET",
    expected: `
      public static HttpResponseMessage Peek(this RpcTarget game, int deck)
      {
        return RpcExecutor.CallRPCWithUrlParams(game, nameof(Peek), new() { ["deck"] = deck });
      }`,
  },
  {
    library: "own-client",
    title: "goes through the studio's client for a query too",
    request: "Peek deck:int GET",
    expected: `
      public static void Peek(AutomationRpcClient client, int deck)
      {
        client.CallRpc(client, "Peek", new Dictionary<string, object>
        {
          { "deck", deck }
        });
      }`,
    advice: ["Peek reads its parameters from the query. Check that CallRpc sends them there."],
  },
  {
    library: "behind-interface",
    title: "keeps the error handling, under the new name",
    request: "Wave",
    expected: `
      public bool Wave()
      {
        try
        {
          return Ok(RpcExecutor.CallRpc(target, "Wave", Timeout: 100));
        }
        catch (HttpRequestException e)
        {
          Log.Warning("Wave failed: {0}", e.Message);
          return false;
        }
      }`,
    advice: ["IHarborApi declares the other wrappers. Add Wave to it if tests call through it."],
  },
  {
    library: "scenarios",
    title: "copies neither a loop nor a method that sends two RPCs",
    request: "Wave",
    expected: `
      using System.Net.Http;
      public static HttpResponseMessage Wave(RpcTarget game)
      {
        return RpcExecutor.CallRpc(game, "Wave");
      }`,
  },
  {
    library: "base-library",
    title: "names its parameters like the target",
    request: "Load ship:string",
    expected: `
      public static bool Load(RpcTarget InTarget, string InShip)
      {
        Dictionary<string, object> Args = new Dictionary<string, object>();
        Args.Add("ship", InShip);
        return ExecuteRpcCheckSuccess(InTarget, "Load", Args);
      }`,
  },
  {
    library: "base-library",
    title: "runs the blocking call on another thread",
    request: "Sail async",
    expected: `
      using System.Threading.Tasks;
      public static async Task<bool> SailAsync(RpcTarget InTarget)
      {
        return await Task.Run(() => ExecuteRpcCheckSuccess(InTarget, "Sail"));
      }`,
  },
  {
    library: "computed-values",
    title: "drops what the example's values are made from, and keeps its timeout",
    request: "Peek deck:int GET",
    expected: `
      public JObject Peek(int deck, int timeoutMs = 5000)
      {
        var payload = new Dictionary<string, object>
        {
          { "deck", deck },
        };
        var text = RpcExecutor.CallRPCWithUrlParams(Game, "Peek", payload, timeoutMs).Content.ReadAsStringAsync().Result;
        return JObject.Parse(text);
      }`,
  },
  {
    library: "named-arguments",
    title: "keeps labels and a line for each parameter",
    request: "Load ship:string crates:int",
    expected: `
      public static void Load(
        RpcTarget t,
        string ship,
        int crates) {
        RpcExecutor.CallRpc(InTarget: t, RpcName: "Load", InArgs: new Dictionary<string, object>() {{"ship", ship}, {"crates", crates}});
      }`,
  },
  {
    library: "generic-helper",
    title: "puts its response class in place of the shared one",
    request: "Weigh ship:string -> tons:float",
    expected: `
      using System.Collections.Generic;
      public static Task<WeighResponse> WeighAsync(RpcTarget target, string ship)
      {
        Dictionary<string, object> args = new Dictionary<string, object>();
        args.Add("ship", ship);
        return Rpc.Call<WeighResponse>(target, "Weigh", args);
      }
      public class WeighResponse
      {
        public float Tons { get; set; }
      }`,
  },
  {
    library: "retrying",
    title: "is not an override, and has no local that is named after the example",
    request: "Load ship:string",
    expected: `
      public bool Load(string Ship)
      {
        var Args = new Dictionary<string, object>();
        Args["ship"] = Ship;
        HttpResponseMessage response = Retry(() => RpcExecutor.CallRpc(Game, "Load", InArgs: Args));
        Log.Info($"Got {response}");
        return response.IsSuccessStatusCode;
      }`,
  },
  {
    library: "retrying",
    title: "awaits nothing inside a lambda, and finds the inherited target",
    request: "Sail async",
    expected: `
      using System.Threading.Tasks;
      public async Task<HttpResponseMessage> SailAsync()
      {
        return await Task.Run(() => RpcExecutor.CallRpc(Game, "Sail"));
      }`,
  },
  {
    library: "checked-replies",
    title: "reads no member that only the example's reply has",
    request: "Peek deck:int GET -> hold:string",
    expected: `
      public class PeekReply
      {
        public string Hold { get; set; }
      }
      public static PeekReply Peek(RpcTarget target, int deck)
      {
        if (target == null) throw new ArgumentNullException(nameof(target));
        var args = new Dictionary<string, object>();
        args.Add("deck", deck);
        var response = RpcExecutor.CallRPCWithUrlParams(target, "Peek", args);
        var result = JsonConvert.DeserializeObject<PeekReply>(response.Content.ReadAsStringAsync().Result);

        return result;
      }`,
  },
  {
    library: "extension-helper",
    title: "reads the text that a helper returns",
    request: "Load ship:string -> ok:bool",
    expected: `
      using System;
      using Newtonsoft.Json;
      public static readonly string LoadName = "Load";
      public static LoadResponse Load(RpcTarget target, string ship)
      {
        var args = new Dictionary<string, object>();
        args.Add("ship", ship);
        string response = target.Send(LoadName, args);
        if (response == null)
        {
          throw new InvalidOperationException("Load got no reply");
        }
        return JsonConvert.DeserializeObject<LoadResponse>(response);
      }
      public class LoadResponse
      {
        public bool Ok { get; set; }
      }`,
  },
  {
    library: "argument-builder",
    title: "sends to the static target",
    request: "Wave",
    expected: `
      using System.Net.Http;
      public static HttpResponseMessage Wave()
      {
        return RpcExecutor.CallRpc(s_Target, "Wave");
      }`,
  },
  {
    library: "key-constants",
    title: "keeps the client when the keys are constants",
    request: "Load ship:string",
    expected: `
      public void Load(string ship)
      {
        m_Client.CallRpc(m_Client, "Load", new Dictionary<string, object> { { "ship", ship } });
      }`,
  },
  {
    library: "picked-values",
    title: "returns the whole reply where the example picks a value",
    request: "Weigh ship:string tags:string[]=[] -> tons:float",
    expected: `
      public class WeighResponse
      {
        public float Tons;
      }
      public static async Task<WeighResponse> Weigh(AutomationRpcClient client, string ship, string[] tags = null)
      {
        var args = new Dictionary<string, object> { { "ship", ship } };
        if (tags != null)
        {
          args.Add("tags", tags);
        }
        return await client.CallRpc<WeighResponse>(client, "Weigh", args);
      }`,
  },
  {
    library: "fluent",
    title: "awaits a whole call that spans lines",
    request: "Sail async",
    expected: `
      using System.Threading.Tasks;
      public async Task<Lib> SailAsync(int client)
      {
        await Task.Run(() => RpcExecutor
          .CallRpc(Clients[client], "Sail"));
        return this;
      }`,
  },
  {
    library: "blocking-client",
    title: "awaits the task that the others wait for, and reads its own class",
    request: "Weigh ship:string async -> tons:float",
    expected: `
      using System.Threading.Tasks;
      public async Task<WeighResponse> WeighAsync(string ship)
      {
        var args = new Dictionary<string, object> { { "ship", ship } };
        return await this.Client.CallRpc<WeighResponse>(Client, "Weigh", args);
      }
      public class WeighResponse
      {
        public float Tons { get; set; }
      }`,
  },
  {
    library: "throwing",
    title: "gets a neutral failure message",
    request: "Load ship:string",
    expected: `
      public static void Load(RpcTarget Target, string Ship)
      {
        Dictionary<string, object> Args = new Dictionary<string, object>();
        Args.Add("ship", Ship);
        if (!ExecuteRpcCheckSuccess(Target, "Load", Args))
        {
          throw new InvalidOperationException("Load failed");
        }
      }`,
  },
  {
    library: "disposing",
    title: "keeps the using block and the prefix of bools",
    request: "Load fast:bool",
    expected: `
      public static async Task<string> LoadAsync(RpcTarget target, bool bFast)
      {
        var args = new Dictionary<string, object>(StringComparer.OrdinalIgnoreCase) { { "fast", bFast } };
        using (HttpResponseMessage response = await RpcExecutor.CallRpcAsync(target, "Load", args))
        {
          response.EnsureSuccessStatusCode();
          return await response.Content.ReadAsStringAsync();
        }
      }`,
  },
];

test.for(CASES)("a wrapper in $library $title", async ({ library, request, expected, advice = [] }) => {
  const plan = await planOf(harborWith(library), request);
  expect(csharpOf(plan)).toBe(flush(expected));
  expect(plan).toMatchObject({ advice, warnings: [] });
});
