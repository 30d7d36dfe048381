// The ways to build a response, and the statement that sends one.
import { type Draft, type Lines, type Outcome, type Production, type Scope, text } from "./draft.js";
import { BOOL, INTEGER, keyOf, literal, SCALARS, type ScalarType, STRING } from "./values.js";

interface Response {
  setUp: Lines;
  expression: string;
}

interface Field {
  key: string;
  type: ScalarType;
  value: string;
}

/** Each failure has its own message, so that the notes must account for each. */
export const failureMessage = (draft: Draft): string => text(draft.name("Problem "));

function constantField(draft: Draft): Field {
  const type = draft.dice.pick(SCALARS);
  return { key: keyOf(draft.name(type.stem)), type, value: literal(draft.dice.pick(type.samples)) };
}

/** A success echoes the variables in sight, which shows the defaults that were used. */
function fieldsOf({ variables }: Scope, draft: Draft, outcome: Outcome): Field[] {
  if (outcome === "success") {
    return [...variables.map(({ name, type }) => ({ key: keyOf(name), type, value: name })), constantField(draft)];
  }
  return [
    { key: "success", type: BOOL, value: "false" },
    { key: "error", type: STRING, value: failureMessage(draft) },
  ];
}

const fromText = (json: string): string => `FHttpServerResponse::Create(${json}, ${text("application/json")})`;
const newObject = (name: string): string => `const TSharedRef<FJsonObject> ${name} = MakeShared<FJsonObject>();`;
const setField = (object: string, { key, type, value }: Field): string =>
  `${object}->Set${type.field}Field(${text(key)}, ${value});`;

function jsonObject(scope: Scope, draft: Draft, outcome: Outcome): Response {
  const [object, json] = [draft.name("Reply"), draft.name("Json")];
  const setUp = [newObject(object), ...fieldsOf(scope, draft, outcome).map((field) => setField(object, field))];
  if (draft.dice.chance(0.25)) {
    const inner = draft.name("Detail");
    setUp.push(newObject(inner), setField(inner, constantField(draft)));
    setUp.push(`${object}->SetObjectField(${text("detail")}, ${inner});`);
  }
  if (draft.dice.chance(0.25)) {
    const [list, { key, type, value }] = [draft.name("List"), constantField(draft)];
    setUp.push(
      `TArray<TSharedPtr<FJsonValue>> ${list};`,
      `${list}.Add(MakeShared<FJsonValue${type === BOOL ? "Boolean" : type.field}>(${value}));`,
      `${object}->SetArrayField(${text(key)}, ${list});`,
    );
  }
  setUp.push(`FString ${json};`, `FJsonSerializer::Serialize(${object}, TJsonWriterFactory<>::Create(&${json}));`);
  return { setUp, expression: fromText(json) };
}

function jsonWriter(scope: Scope, draft: Draft, outcome: Outcome): Response {
  const [writer, json] = [draft.name("Writer"), draft.name("Json")];
  const write = ({ key, value }: Field): string => `WriteValue(${text(key)}, ${value})`;
  const calls = ["WriteObjectStart()", ...fieldsOf(scope, draft, outcome).map(write)];
  if (draft.dice.chance(0.25)) {
    calls.push(`WriteArrayStart(${text("rows")})`, "WriteObjectStart()", write(constantField(draft)));
    calls.push("WriteObjectEnd()", "WriteArrayEnd()");
  }
  const setUp = [
    `FString ${json};`,
    `const TSharedRef<TJsonWriter<>> ${writer} = TJsonWriterFactory<>::Create(&${json});`,
    ...[...calls, "WriteObjectEnd()", "Close()"].map((call) => `${writer}->${call};`),
  ];
  return { setUp, expression: fromText(json) };
}

export function errorResponse(draft: Draft, message = failureMessage(draft)): string {
  const status = draft.dice.pick(["BadRequest", "NotFound", "ServerError"]);
  return `FHttpServerResponse::Error(EHttpServerResponseCodes::${status}, ${text("refused")}, ${message})`;
}

const plain = (expression: string): Response => ({ setUp: [], expression });

const SUCCESSES: Production<Response>[] = [
  { name: "success: FJsonObject", weight: 3, write: jsonObject },
  { name: "success: TJsonWriter", weight: 2, write: jsonWriter },
  { name: "success: Ok", write: () => plain("FHttpServerResponse::Ok()") },
  {
    name: "success: CreateSimpleResponse",
    weight: 2,
    fits: ({ hasThis }) => hasThis,
    write({ variables }) {
      const echoed = variables.find(({ type }) => type === STRING);
      return plain(`CreateSimpleResponse(true${echoed ? `, ${echoed.name}` : ""})`);
    },
  },
];

const FAILURES: Production<Response>[] = [
  { name: "failure: FJsonObject", write: jsonObject },
  { name: "failure: TJsonWriter", weight: 0.5, write: jsonWriter },
  { name: "failure: Error", weight: 4, write: (_, draft) => plain(errorResponse(draft)) },
  {
    name: "failure: CreateSimpleResponse",
    weight: 5,
    fits: ({ hasThis }) => hasThis,
    write: (_, draft) => plain(`CreateSimpleResponse(false, ${failureMessage(draft)})`),
  },
  {
    name: "failure: formatted message",
    weight: 2,
    fits: ({ variables }) => variables.some(({ type }) => type === INTEGER),
    write({ variables }, draft) {
      const { name } = draft.dice.pick(variables.filter(({ type }) => type === INTEGER));
      return plain(errorResponse(draft, `FString::Printf(${text(`${draft.name("Problem ")} at %d`)}, ${name})`));
    },
  },
  {
    name: "failure: status set afterwards",
    write(_, draft) {
      const name = draft.name("Response");
      const setUp = [
        `TUniquePtr<FHttpServerResponse> ${name} = FHttpServerResponse::Create(FString(${failureMessage(draft)}), ${text("text/plain")});`,
        `${name}->Code = EHttpServerResponseCodes::Conflict;`,
      ];
      return { setUp, expression: `MoveTemp(${name})` };
    },
  },
];

export function response(scope: Scope, draft: Draft, outcome: Outcome): Response {
  return draft.expand(outcome === "success" ? SUCCESSES : FAILURES, scope, outcome);
}

export function reply(scope: Scope, draft: Draft, outcome: Outcome): Lines {
  const { setUp, expression } = response(scope, draft, outcome);
  return !scope.mustReply && draft.slips("slip: no reply") ? setUp : [...setUp, `${scope.callback}(${expression});`];
}

export const REPLY_PRODUCTIONS = [...SUCCESSES, ...FAILURES];
