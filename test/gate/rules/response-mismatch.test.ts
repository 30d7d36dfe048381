import { game, REFUSE, replies } from "../game.js";
import { ruleCases } from "../rule-cases.js";

const SET_COUNT = 'Out->SetNumberField(TEXT("count"), 1);';
const COUNT = replies(SET_COUNT);
const READ = "var Got = JsonConvert.DeserializeObject<Reply>(Text);";
const SEND =
  'var Message = await RpcExecutor.CallRpcAsync(Target, "Warp", null); string Text = await Message.Content.ReadAsStringAsync();';
const readInto = (classes: string, read = READ) => ({
  ...game({ body: COUNT, wrapper: `${SEND} ${read}` }),
  "Build/Scripts/Replies.cs": classes,
});

ruleCases(
  "response-mismatch",
  {
    "a member that is not sent": [
      [{ body: COUNT, response: "public int Count; public int Counts { get; set; }" }],
      "SendWarp",
      'has "Counts". Did you mean "count"?',
    ],
    "a member with an initial value": [
      readInto("class Reply { public int Total; public Reply() { Total = 1; } }"),
      "SendWarp",
      '"Total"',
    ],
    "a member that is read through a JObject": [
      readInto("class Reply { public int Total; }", "JObject.Parse(Text).ToObject<Reply>();"),
      "SendWarp",
      '"Total"',
    ],
    "a member of the named class, when two classes have the same name": [
      readInto(
        "class Reply { public int Count; } class Other { class Reply { public int Level; } }",
        READ.replace("<", "<Other."),
      ),
      "SendWarp",
      '"Level"',
    ],
    "a member for a reply with no body": [
      [{ body: "OnComplete(FHttpServerResponse::Ok());\nreturn true;", response: "public int Count;" }],
      "SendWarp",
      "no fields",
    ],
  },
  {
    "another case, and fewer members": [
      { body: replies(SET_COUNT, 'Out->SetBoolField(TEXT("full"), true);'), response: "public int COUNT;" },
    ],
    "a renamed, a private and a computed member": [
      {
        body: COUNT,
        response: '[JsonProperty("count")] public int Total; private int Cache; public bool Any => Total > 0;',
      },
    ],
    "fatal, which newer engines send": [{ response: "public bool Succeeded; public string Value; public bool Fatal;" }],
    "the members of a simple failure": [
      {
        body: `if (!GWorld) { ${REFUSE} }\n${COUNT}`,
        response: "public int Count; public bool Succeeded; public bool Fatal;",
      },
    ],
    "the members of an error": [
      {
        body: `if (!GWorld) { OnComplete(FHttpServerResponse::Error(EHttpServerResponseCodes::BadRequest)); return true; }\n${COUNT}`,
        response: "public string ErrorCode; public string ErrorMessage;",
      },
    ],
    "a member of the project's own failure": [
      {
        body: `if (!GWorld) {\n${replies('Out->SetBoolField(TEXT("succeeded"), false);', 'Out->SetStringField(TEXT("why"), Why);')}\n}\n${COUNT}`,
        response: "public int Count; public string Why;",
      },
    ],
    "an object that unscanned code fills": [
      { body: replies(SET_COUNT, "Stats::Fill(Out);"), response: "public int Level;" },
    ],
    "a reply from unscanned code": [{ body: "Stats::Reply(OnComplete);\nreturn true;", response: "public int Level;" }],
    "a key that a constant or nameof gives": readInto(
      "class Reply { [JsonProperty(Keys.Count)] public int Total; [JsonProperty(nameof(Count))] public int Sum; }",
    ),
    "a member that a data contract leaves out": readInto(
      "[DataContract] class Reply { [DataMember] public int Count; public int Cache; }",
    ),
    "a class with its own converter": readInto("[JsonConverter(typeof(Converter))] class Reply { public int Total; }"),
    "a naming strategy in the settings": readInto(
      "class Reply { public int Co_unt; }",
      `${READ.replace("Text)", "Text, Settings)")}`,
    ),
    "a member that the wrapper sets": readInto(
      "class Reply { public int Count; public int Status; }",
      `${READ} Got.Status = 1;`,
    ),
    "a member that the constructor sets": readInto(
      "class Reply { public int Total; public Reply(int count) { Total = count; } }",
    ),
    "a class with the same name inside another class": readInto(
      "class Other { class Reply { public int Level; } } class Reply { public int Count; }",
    ),
    "an override with its own key": readInto(
      'class Base { public virtual int Total { get; set; } } class Reply : Base { [JsonProperty("count")] public override int Total { get; set; } }',
    ),
    "a class for the engine's errors": readInto("class Reply { public string ErrorMessage; }"),
  },
);
