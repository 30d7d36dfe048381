import { REFUSE, REPLY, replies } from "../game.js";
import { ruleCases } from "../rule-cases.js";

const LEVEL = 'Out->SetNumberField(TEXT("level"), 1);';
const NAME = 'Out->SetStringField(TEXT("name"), Name);';
const change = (before: string, after: string) => ({ before: [{ body: before }], after: [{ body: after }] });
const nested = (fields: string) =>
  replies(
    "auto Bot = MakeShared<FJsonObject>();",
    fields.replaceAll("Out", "Bot"),
    'Out->SetObjectField(TEXT("bot"), Bot);',
  );

ruleCases(
  "response-field-changed",
  {
    "a field that is gone": [
      change(replies(LEVEL, NAME), replies(NAME)),
      "RegisterHttpCallback",
      '"level" in the reply of Warp is no longer sent',
    ],
    "a field of another type": [
      change(replies(NAME), replies(NAME.replace("String", "Bool"))),
      "RegisterHttpCallback",
      "was string and is now bool",
    ],
    "an integer that becomes a fraction": [
      change(replies(LEVEL), replies(LEVEL.replace("1", "1.5"))),
      "RegisterHttpCallback",
      "was integer and is now number",
    ],
    "a field of an inner object": [change(nested(LEVEL), nested(NAME)), "RegisterHttpCallback", '"bot.level"'],
    "an inner object that is gone, once": [
      change(nested(LEVEL + NAME), replies(NAME)),
      "RegisterHttpCallback",
      '"bot"',
    ],
    "a body that is gone": [
      change(replies(LEVEL), "OnComplete(FHttpServerResponse::Ok());\nreturn true;"),
      "RegisterHttpCallback",
      "no longer sent",
    ],
  },
  {
    "a new field, and another order": change(replies(NAME), replies(LEVEL, NAME)),
    "a field that unscanned code may write": change(replies(LEVEL), replies("Stats::Fill(Out);")),
    "a stub that is finished": change(`// TODO(rpckit)\n${REFUSE}`, replies(LEVEL)),
    "fatal no longer being passed": change(REPLY.replace("(true)", '(true, TEXT(""), false)'), REPLY),
    "an integer that now comes from unscanned code": change(
      replies(LEVEL),
      replies(LEVEL.replace("1", "Stats->Level()")),
    ),
  },
);
