// The body of a new handler: it reads and checks every parameter, then fails until somebody finishes it.

import { ownerOf } from "../../inventory/symbols/program.js";
import type { Hook } from "../../inventory/types.js";
import type { Convention } from "../conventions/convention.js";
import { blockWriter } from "../conventions/layout.js";
import { BAD_BODY_MESSAGE, FAILURE, MISSING_MESSAGE, REPLY } from "../conventions/reply-form.js";
import { BODY_NAME, QUERY_MEMBER, READ_BODY } from "../conventions/request-form.js";
import type { Field, Job } from "../job.js";
import type { Survey } from "../project-index.js";
import { pascalCase } from "../text/casing.js";
import { Code, replaceWords } from "../text/code.js";
import { claim, render, renderName } from "../text/template.js";
import type { Home } from "./home.js";
import { CPP_RESERVED, looksReserved } from "./literals.js";
import { type LocalRules, localRules, withFreeLocals } from "./local-names.js";
import { carriesOver, inheritsBase, isOldEngine, namesNotToShadow, standpointOf } from "./reach.js";
import { type Dialect, readFromBody, readFromQuery } from "./reading.js";
import { fieldLines, PLAIN_REPLY, resultDeclaration, suitsReply } from "./replying.js";

const SIMPLE_FAILURE = '{callback}(CreateSimpleResponse(false, TEXT("{message}")));\nreturn true;';
const STATUS_FAILURE =
  '{callback}(FHttpServerResponse::Error(EHttpServerResponseCodes::{status}, TEXT("{code}"), TEXT("{message}")));\nreturn true;';
const BAD_REQUEST = { status: "BadRequest", status_number: "400", code: "bad_request" };
const UNFINISHED = { status: "ServerError", status_number: "500", code: "not_implemented" };
const BODY_READER = "GetJsonObjectFromRequestBody";
/** A last statement that fills the body, and says whether it could. */
const FILLING = /\n(([\w:]+)\(.*,\s*\{body\}\s*\));$/;

/** With the class's own helper, or the base class's if the project shows that it has one, else by hand. */
function plainReading(home: Home, survey: Survey): string {
  const lineage = home.className === null ? [] : survey.cpp.lineageOf(home.className).names;
  const helper = survey.cpp.allFunctions.find((place) => {
    const { returnType, parameters } = place.facts;
    const parses = /^TSharedPtr<FJsonObject>$/.test(returnType) && parameters.length === 1;
    const isAtHand =
      parses && lineage.includes(ownerOf(place.facts) ?? "") && (home.hasThis || !standpointOf(place, survey).hasThis);
    return isAtHand && /TArray<uint8>|FHttpServerRequest/.test(parameters[0]?.type ?? "");
  })?.facts;
  const argument = helper?.parameters[0]?.type.includes("uint8") ? "{request}.Body" : "{request}";
  if (helper) return `TSharedPtr<FJsonObject> {body} = ${helper.name}(${argument});`;
  const isInherited = survey.cpp
    .usersOf(BODY_READER)
    .some((place) => inheritsBase(standpointOf(place, survey), survey));
  if (isInherited && survey.cpp.functionsNamed(BODY_READER).length === 0 && inheritsBase(home, survey))
    return `TSharedPtr<FJsonObject> {body} = ${BODY_READER}({request}.Body);`;
  const text = isOldEngine(survey)
    ? "FString(Converted.Length(), Converted.Get())"
    : "FString::ConstructFromPtrSize(Converted.Get(), Converted.Length())";
  return `const FUTF8ToTCHAR Converted(reinterpret_cast<const ANSICHAR*>({request}.Body.GetData()), {request}.Body.Num());
TSharedPtr<FJsonObject> {body};
const TSharedRef<TJsonReader<>> Reader = TJsonReaderFactory<>::Create(${text});
FJsonSerializer::Deserialize(Reader, {body});`;
}

class BodyWriter implements Dialect {
  readonly request: string;
  readonly callback: string;
  readonly block: Dialect["block"];
  private readonly body: string;
  private readonly failure: string;
  private readonly reading: string;
  private readonly reply: string;
  private readonly taken: Set<string>;
  private readonly rules: LocalRules;

  constructor(
    private readonly job: Job,
    private readonly home: Home,
    parameters: string,
    private readonly plain: boolean,
    private readonly survey: Survey,
  ) {
    [this.request = "", this.callback = ""] = parameters.split(",").map((one) => /\w+(?=\s*$)/.exec(one)?.[0]);
    this.block = blockWriter(survey, survey.code(home.file));
    this.rules = localRules(home.circles.slice(1), survey);
    const inLocalCase = (form: string, ...locals: string[]): string =>
      replaceWords(
        form,
        "cpp",
        locals.map((key) => [key, renderName(this.rules.other, { key })]),
      );
    const outer = new Set([...namesNotToShadow(home, survey), this.request, this.callback]);
    const body = survey.habit(BODY_NAME, ...home.circles.slice(1)) ?? inLocalCase("Body", "Body");
    const readsBody = job.transport === "body";
    this.body = readsBody ? claim(outer, body, inLocalCase("RequestBody", "RequestBody")) : "";
    const reading = this.statements(READ_BODY) ?? inLocalCase(plainReading(home, survey), "Converted", "Reader");
    this.reading = readsBody ? withFreeLocals(reading, outer, this.rules) : "";
    const failure = this.statements(FAILURE) ?? (inheritsBase(home, survey) ? SIMPLE_FAILURE : STATUS_FAILURE);
    // Its locals are out of scope again before the reply declares any.
    this.failure = withFreeLocals(failure, new Set(outer), this.rules);
    const learnt = this.statements(REPLY);
    const reply = learnt && suitsReply(learnt, job.returns) ? learnt : inLocalCase(PLAIN_REPLY, "Reply", "ReplyText");
    this.reply = job.returns.length > 0 ? withFreeLocals(reply, outer, this.rules) : "";
    const used = [this.failure, this.reading, this.reply].join("\n").replace(/\{\w+\}|(?:\.|->|::)\w+/g, " ");
    this.taken = new Set([...CPP_RESERVED, ...outer, ...new Code(used, "cpp").wordsIn()]);
  }

  private choose(convention: Convention<Hook>): string {
    return this.survey.choose(convention, ...this.home.circles.slice(1));
  }

  /** A habit that is code, from the examples whose code compiles here. */
  private statements(convention: Convention<Hook>): string | undefined {
    const { survey, home } = this;
    const compiles = (example: Hook): boolean => {
      const form = survey.observe(convention, example);
      return (
        typeof form === "string" && carriesOver(form, example.endpoint.definition ?? example.registeredIn, home, survey)
      );
    };
    return this.plain
      ? undefined
      : survey.habit(convention, ...home.circles.slice(1).map((circle) => circle.filter(compiles)));
  }

  private fail(message: string, kind = BAD_REQUEST): string {
    return render(this.failure, { ...kind, request: this.request, callback: this.callback, message });
  }

  refuse(condition: string, message: string): string {
    return this.block(`if (${condition})`, this.fail(message));
  }

  complaint({ key, optional }: Field): string {
    if (optional) return `${key} has the wrong type`;
    const usual = this.choose(MISSING_MESSAGE);
    const namesOtherPlace = (this.job.transport === "query" ? /\b(body|json)\b/i : /\b(query|url)\b/i).test(usual);
    return render(namesOtherPlace ? MISSING_MESSAGE.fallback : usual.replaceAll('"', "'"), { key });
  }

  local(field: Field, suffix = ""): string {
    const { key, type, array } = field;
    const isBool = type === "bool" && !array && suffix === "";
    const { parameter, boolParameter, other, otherBool } = this.rules;
    const isParameter = suffix === "" && this.job.fields.includes(field);
    const [rule, boolRule] = isParameter ? [parameter, boolParameter] : [other, otherBool];
    const stem = isBool ? key.replace(/^b(?=[A-Z])/, "") : key;
    const named = (ending: string): string =>
      renderName(isBool ? boolRule : rule, { key: ending ? `${stem}_${ending}` : stem });
    const name = named(suffix);
    if (looksReserved(name)) this.taken.add(name);
    return claim(this.taken, name, named(`${suffix}Arg`));
  }

  private reads(): string[] {
    const { fields, transport } = this.job;
    if (transport === "none") return [];
    if (transport === "query")
      return fields.map((field) => readFromQuery(field, this.survey.choose(QUERY_MEMBER, ...this.home.circles), this));
    const { body, request } = this;
    const mayLackBody = fields.every(({ optional }) => optional);
    const [, call, callee = ""] = FILLING.exec(this.reading) ?? [];
    const tells =
      /::Deserialize$/.test(callee) || this.survey.cpp.functionsNamed(callee)[0]?.facts.returnType === "bool";
    const faults = [...(tells ? [`!${call}`] : []), "!{body}.IsValid()"].join(" || ");
    const isBad = mayLackBody ? `{request}.Body.Num() > 0 && ${tells ? `(${faults})` : faults}` : faults;
    const parsing = [
      render(tells ? this.reading.replace(FILLING, "") : this.reading, { body, request }),
      this.refuse(render(isBad, { body, request }), this.choose(BAD_BODY_MESSAGE)),
    ];
    return [parsing.join("\n"), ...fields.map((field) => readFromBody(field, body, mayLackBody, this))];
  }

  private ending(): string[] {
    const { name, fields, returns } = this.job;
    const title = /^\w+$/.test(name) ? name : pascalCase(name);
    const failure = this.fail(`${title} is not implemented`, UNFINISHED);
    if (returns.length === 0)
      return [`// TODO(rpckit): implement ${title}, and reply with a success instead.\n${failure}`];
    const isParameter = ({ key }: Field): boolean => fields.some((it) => it.key.toLowerCase() === key.toLowerCase());
    const results = returns.map((field): [Field, string] => [
      field,
      this.local(isParameter(field) ? { ...field, key: `${field.key}_Result` } : field),
    ]);
    // Code after a plain return would be unreachable, which the engine's builds take for an error.
    const flag = this.local({ key: "implemented", type: "bool", array: false, optional: false });
    const todo = `// TODO(rpckit): implement ${title}, fill in the results above, and remove this failure.`;
    const slots = { request: this.request, callback: this.callback, fields: fieldLines(this.reply, results, this) };
    return [
      results.map(([field, local]) => resultDeclaration(field, local)).join("\n"),
      [todo, `bool ${flag} = false;`, this.block(`if (!${flag})`, failure)].join("\n"),
      render(this.reply, slots),
    ];
  }

  write(): string {
    return [...this.reads(), ...this.ending()].join("\n\n");
  }
}

export function handlerBody(job: Job, home: Home, parameters: string, plain: boolean, survey: Survey): string {
  return new BodyWriter(job, home, parameters, plain, survey).write();
}
