// The body of a new handler: it reads and checks every parameter, then fails until somebody finishes it.
import type { FunctionPlace, Hook } from "../../inventory/types.js";
import type { Convention } from "../conventions/convention.js";
import { handlerPlaceOf } from "../conventions/handler-form.js";
import { blockWriter } from "../conventions/layout.js";
import { BAD_BODY_MESSAGE, FAILURE, MISSING_MESSAGE, REPLY } from "../conventions/reply-form.js";
import { BODY_NAME, QUERY_MEMBER, READ_BODY } from "../conventions/request-form.js";
import type { Job, RpcField } from "../job.js";
import type { ProjectIndex } from "../project-index.js";
import { pascalCase } from "../text/casing.js";
import { Code, replaceWords } from "../text/code.js";
import { claim, render, renderName } from "../text/template.js";
import {
  fieldLines,
  type HandlerStyle,
  PLAIN_REPLY,
  readFromBody,
  readFromQuery,
  resultDeclaration,
  suitsReply,
} from "./field-statements.js";
import type { HandlerLocation } from "./handler-location.js";
import { CPP_RESERVED, looksReserved } from "./literals.js";
import { type LocalRules, localRules, withFreeLocals } from "./local-names.js";
import { codeScopeOf, compilesAt, inheritsBase, isOldEngine, namesNotToShadow } from "./visibility.js";

const SIMPLE_FAILURE = '{callback}(CreateSimpleResponse(false, TEXT("{message}")));\nreturn true;';
const STATUS_FAILURE =
  '{callback}(FHttpServerResponse::Error(EHttpServerResponseCodes::{status}, TEXT("{code}"), TEXT("{message}")));\nreturn true;';
const BAD_REQUEST = { status: "BadRequest", status_number: "400", code: "bad_request" };
const UNFINISHED = { status: "ServerError", status_number: "500", code: "not_implemented" };
const BODY_READER = "GetJsonObjectFromRequestBody";
/** A last statement that fills the body and may return whether it succeeded. */
const FILLING = /\n(([\w:]+)\(.*,\s*\{body\}\s*\));$/;

/** Uses the class's own helper, else the base class's if the project calls it, else parses the body inline. */
function plainReading(location: HandlerLocation, project: ProjectIndex): string {
  const { cpp } = project;
  const canCall = (place: FunctionPlace): boolean =>
    location.lineage.includes(cpp.scopeOf(place)) && (location.hasThis || !codeScopeOf(place, project).hasThis);
  const parsesBody = ({ facts: { returnType, parameters } }: FunctionPlace): boolean =>
    returnType === "TSharedPtr<FJsonObject>" &&
    parameters.length === 1 &&
    /TArray<uint8>|FHttpServerRequest/.test(parameters[0]?.type ?? "");
  const helper = cpp.allFunctions.filter(parsesBody).find(canCall)?.facts;
  const argument = helper?.parameters[0]?.type.includes("uint8") ? "{request}.Body" : "{request}";
  if (helper) return `TSharedPtr<FJsonObject> {body} = ${helper.name}(${argument});`;
  const isInherited = cpp.usersOf(BODY_READER).some((place) => inheritsBase(codeScopeOf(place, project), project));
  if (isInherited && cpp.functionsNamed(BODY_READER).length === 0 && inheritsBase(location, project))
    return `TSharedPtr<FJsonObject> {body} = ${BODY_READER}({request}.Body);`;
  const text = isOldEngine(project)
    ? "FString(Converted.Length(), Converted.Get())"
    : "FString::ConstructFromPtrSize(Converted.Get(), Converted.Length())";
  return `const FUTF8ToTCHAR Converted(reinterpret_cast<const ANSICHAR*>({request}.Body.GetData()), {request}.Body.Num());
TSharedPtr<FJsonObject> {body};
const TSharedRef<TJsonReader<>> Reader = TJsonReaderFactory<>::Create(${text});
FJsonSerializer::Deserialize(Reader, {body});`;
}

export class BodyWriter implements HandlerStyle {
  readonly request: string;
  readonly callback: string;
  readonly block: HandlerStyle["block"];
  private readonly body: string;
  private readonly failure: string;
  private readonly reading: string;
  private readonly reply: string;
  private readonly taken: Set<string>;
  private readonly rules: LocalRules;

  constructor(
    private readonly job: Job,
    private readonly location: HandlerLocation,
    parameters: string,

    private readonly project: ProjectIndex,
  ) {
    [this.request = "", this.callback = ""] = parameters.split(",").map((one) => /\w+(?=\s*$)/.exec(one)?.[0]);
    this.block = blockWriter(project, project.code(location.file));
    this.rules = localRules(location.tiers.slice(1), project);
    const localName = (key: string): string => renderName(this.rules.other, { key });
    const inLocalCase = (form: string, ...locals: string[]): string =>
      replaceWords(form, "cpp", Object.fromEntries(locals.map((key) => [key, localName(key)])));
    const outer = new Set([...namesNotToShadow(location, project), this.request, this.callback]);
    const body = project.learn(BODY_NAME, ...location.tiers.slice(1)) ?? localName("Body");
    const readsBody = job.transport === "body";
    this.body = readsBody ? claim(outer, body, localName("RequestBody")) : "";
    const reading = this.statements(READ_BODY) ?? inLocalCase(plainReading(location, project), "Converted", "Reader");
    this.reading = readsBody ? withFreeLocals(reading, outer, this.rules) : "";
    const failure = this.statements(FAILURE) ?? (inheritsBase(location, project) ? SIMPLE_FAILURE : STATUS_FAILURE);
    // Its locals are out of scope again before the reply declares any.
    this.failure = withFreeLocals(failure, new Set(outer), this.rules);
    const learnt = this.statements(REPLY);
    const reply = learnt && suitsReply(learnt, job.returns) ? learnt : inLocalCase(PLAIN_REPLY, "Reply", "ReplyText");
    this.reply = job.returns.length > 0 ? withFreeLocals(reply, outer, this.rules) : "";
    const used = [this.failure, this.reading, this.reply].join("\n").replace(/\{\w+\}|(?:\.|->|::)\w+/g, " ");
    this.taken = new Set([...CPP_RESERVED, ...outer, ...new Code(used, "cpp").wordsIn()]);
  }

  private choose(convention: Convention<Hook>): string {
    return this.project.choose(convention, ...this.location.tiers.slice(1));
  }

  /** Learns a convention whose value is code, from the examples that compile here. */
  private statements(convention: Convention<Hook>): string | undefined {
    const { project, location } = this;
    if (this.job.plain) return undefined;
    const compiles = (form: string, hook: Hook): boolean => compilesAt(form, handlerPlaceOf(hook), location, project);
    const tiers = location.tiers.slice(1).map((tier) => project.examplesWhere(convention, tier, compiles));
    return project.learn(convention, ...tiers);
  }

  private fail(message: string, kind = BAD_REQUEST): string {
    return render(this.failure, { ...kind, request: this.request, callback: this.callback, message });
  }

  failIf(condition: string, message: string): string {
    return this.block(`if (${condition})`, this.fail(message));
  }

  errorMessage({ key, optional }: RpcField): string {
    if (optional) return `${key} has the wrong type`;
    const usual = this.choose(MISSING_MESSAGE);
    const namesOtherPlace = (this.job.transport === "query" ? /\b(body|json)\b/i : /\b(query|url)\b/i).test(usual);
    return render(namesOtherPlace ? MISSING_MESSAGE.fallback : usual.replaceAll('"', "'"), { key });
  }

  local(field: RpcField, suffix = ""): string {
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
    if (transport === "query") {
      const member = this.project.choose(QUERY_MEMBER, ...this.location.tiers);
      return fields.map((field) => readFromQuery(field, member, this));
    }
    const { body, request } = this;
    const mayLackBody = fields.every(({ optional }) => optional);
    const [, call, callee = ""] = FILLING.exec(this.reading) ?? [];
    const returnsSuccess =
      /::Deserialize$/.test(callee) || this.project.cpp.functionsNamed(callee)[0]?.facts.returnType === "bool";
    const faults = [...(returnsSuccess ? [`!${call}`] : []), "!{body}.IsValid()"].join(" || ");
    const isBad = mayLackBody ? `{request}.Body.Num() > 0 && ${returnsSuccess ? `(${faults})` : faults}` : faults;
    const parsing = [
      render(returnsSuccess ? this.reading.replace(FILLING, "") : this.reading, { body, request }),
      this.failIf(render(isBad, { body, request }), this.choose(BAD_BODY_MESSAGE)),
    ];
    return [parsing.join("\n"), ...fields.map((field) => readFromBody(field, body, mayLackBody, this))];
  }

  private ending(): string[] {
    const { name, fields, returns } = this.job;
    const title = /^\w+$/.test(name) ? name : pascalCase(name);
    const failure = this.fail(`${title} is not implemented`, UNFINISHED);
    if (returns.length === 0)
      return [`// TODO(rpckit): implement ${title}, and reply with a success instead.\n${failure}`];
    const isParameter = ({ key }: RpcField): boolean => fields.some((it) => it.key.toLowerCase() === key.toLowerCase());
    const results = returns.map((field): [RpcField, string] => [
      field,
      this.local(isParameter(field) ? { ...field, key: `${field.key}_Result` } : field),
    ]);
    // Code after an unconditional return would be unreachable, which the engine's builds treat as an error.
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
