// How the classes that wrappers read replies into are named and written.
import { writtenKey } from "../../inventory/models/dotnet/contracts.js";
import { typeName } from "../../inventory/symbols/type-names.js";
import type { Wrapper } from "../../inventory/types.js";
import { rulesFor } from "../text/casing.js";
import type { Convention } from "./convention.js";
import { isTyped, responseClassOf } from "./wrapper-kind.js";

export const RESPONSE_NAME: Convention<Wrapper> = {
  key: "wrapper.response_name",
  meaning: "The name of a response class.",
  fallback: "{RpcName}Response",
  slots: ["rpc"],
  observe(wrapper) {
    const name = isTyped(wrapper) ? typeName(wrapper.response?.type ?? "").name : null;
    const suffix = name && /(Response|Result|Reply|Dto|Data)$/.exec(name)?.[0];
    return name === null ? null : [...rulesFor(name, "rpc", wrapper.name), ...(suffix ? [`{rpc}${suffix}`] : [])];
  },
};

export const RESPONSE_CLASS: Convention<Wrapper> = {
  key: "wrapper.response_class",
  meaning: "The head of a response class.",
  fallback: "public class {response}",
  slots: ["response"],
  observe(wrapper, project) {
    const place = responseClassOf(wrapper, project);
    const head =
      place && project.code(place.file).matches(/\b(?:sealed )?(?:class|record) (?=\w+\s*[:{])/g, place.facts)[0];
    return head ? `public ${head.text}{response}` : null;
  },
};

export const RESPONSE_MEMBER: Convention<Wrapper> = {
  key: "wrapper.response_member",
  meaning: "A member of a response class.",
  fallback: "public {type} {KeyName} { get; set; }",
  slots: ["type", "key"],
  observe(wrapper, project) {
    const place = responseClassOf(wrapper, project);
    const fields = place ? project.csharp.fieldsOf(project.csharp.fullNameOf(place), place.file) : [];
    const members = fields.filter(({ facts }) => facts.modifiers.includes("public"));
    const member = members.find(({ facts }) => /[a-z][A-Z_]/.test(facts.name)) ?? members[0];
    if (!member) return null;
    const { name, type, attributes } = member.facts;
    const jsonName = writtenKey(attributes);
    const code = project.code(member.file);
    const ending = code.at(member.facts).includes("}") ? "" : ";";
    const text = code.excerpt(member.facts).replace(/\s*=[^;"]*(".*")?;$/, ending);
    const rule =
      jsonName === undefined && /^[a-z]/.test(name)
        ? "{key}"
        : (rulesFor(name, "key", jsonName ?? name)[0] ?? "{KeyName}");
    const form = text.replace(`"${jsonName}"`, '"{key}"').replace(`${type} ${name}`, `{type} ${rule}`);
    // A positional record's member has no `public`, and would be a private field in a class.
    return /\bpublic .*\{type\}/.test(form) && !/\brequired\b.*\{type\}/.test(form)
      ? form.replace(/(?<![;}])$|(?<=Name\}|key\})$/, ";")
      : null;
  },
};
