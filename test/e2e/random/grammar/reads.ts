// Steps that read one parameter into a variable, with a guard, a default or neither.
import type { Input } from "../inputs.js";
import { block, type Draft, type Lines, nested, type Production, type Scope, text } from "./draft.js";
import { refusal } from "./flow.js";
import { keyOf, literal, SCALARS, type ScalarType } from "./values.js";

interface Read {
  name: string;
  type: ScalarType;
  /** As C++. */
  key: string;
  fallback: string;
  /** A test, and a refusal if it holds. With `mustLeave`, the code after it would crash, so no slip removes the return. */
  refuseIf(test: string, options?: { mustLeave: boolean }): Lines;
}

type BodyForm = (read: Read, object: string, draft: Draft) => Lines;

function read(scope: Scope, draft: Draft, parent: Input | null, form: (read: Read) => Lines): Lines {
  const type = draft.dice.pick(SCALARS);
  const name = draft.name(type.stem);
  const place = parent ? ({ source: "body", parent } as const) : ({ source: "query" } as const);
  draft.addInput({ ...place, key: keyOf(name), type: type.name, values: [undefined, ...type.samples] });
  const lines = form({
    name,
    type,
    key: text(keyOf(name)),
    fallback: literal(draft.dice.pick(type.samples)),
    refuseIf: (test, options) => block(`if (${test})`, refusal(nested(scope), draft, options)),
  });
  scope.variables.push({ name, type, isTestable: true });
  return lines;
}

const BODY_FORMS: Record<string, BodyForm> = {
  "Get with no guard": ({ name, type, key }, object) => [
    `const ${type.cpp} ${name} = ${object}->${type.getter}(${key});`,
  ],
  "HasField or refuse": ({ name, type, key, refuseIf }, object) => [
    ...refuseIf(`!${object}->HasField(${key})`),
    `const ${type.cpp} ${name} = ${object}->${type.getter}(${key});`,
  ],
  "TryGet or refuse": ({ name, type, key, refuseIf }, object) => [
    `${type.cpp} ${name} = ${type.zero};`,
    ...refuseIf(`!${object}->TryGet${type.field}Field(${key}, ${name})`),
  ],
  "TryGet over a default": ({ name, type, key, fallback }, object) => [
    `${type.cpp} ${name} = ${fallback};`,
    `${object}->TryGet${type.field}Field(${key}, ${name});`,
  ],
  "HasField or a default": ({ name, type, key, fallback }, object) => [
    `const ${type.cpp} ${name} = ${object}->HasField(${key}) ? ${object}->${type.getter}(${key}) : ${fallback};`,
  ],
  "guarded assignment": ({ name, type, key, fallback }, object) => [
    `${type.cpp} ${name} = ${fallback};`,
    ...block(`if (${object}->HasField(${key}))`, [`${name} = ${object}->${type.getter}(${key});`]),
  ],
  "free helper with a default": ({ name, type, key, fallback }, object, draft) => {
    const helper = draft.globalName("Read");
    const parameters = `const TSharedPtr<FJsonObject>& Object, const FString& Key, ${type.cpp} Value = ${fallback}`;
    const body = [`Object->TryGet${type.field}Field(Key, Value);`, "return Value;"];
    draft.definitions.push(block(`static ${type.cpp} ${helper}(${parameters})`, body));
    return [`const ${type.cpp} ${name} = ${helper}(${object}, ${key});`];
  },
  "member helper that returns a bool": ({ name, type, key, refuseIf }, object, draft) => {
    const helper = draft.name("TryRead");
    draft.addMethod(
      "bool",
      helper,
      ["const TSharedPtr<FJsonObject>& Object", `${type.cpp}& Out`],
      [
        ...block(`if (!Object->HasField(${key}))`, ["return false;"]),
        `Out = Object->${type.getter}(${key});`,
        "return true;",
      ],
    );
    return [`${type.cpp} ${name} = ${type.zero};`, ...refuseIf(`!${helper}(${object}, ${name})`)];
  },
};

const isCallable = (form: string, { hasThis }: Scope): boolean => hasThis || !form.startsWith("member ");

const QUERY = "Request.QueryParams";

const QUERY_FORMS: Record<string, (read: Read) => Lines> = {
  FindRef: ({ name, type, key }) => [`const ${type.cpp} ${name} = ${type.parse(`${QUERY}.FindRef(${key})`)};`],
  "Find or refuse": ({ name, type, key, refuseIf }) => [
    `const FString* ${name}Text = ${QUERY}.Find(${key});`,
    ...refuseIf(`!${name}Text`, { mustLeave: true }),
    `const ${type.cpp} ${name} = ${type.parse(`(*${name}Text)`)};`,
  ],
  "Contains or refuse": ({ name, type, key, refuseIf }) => [
    ...refuseIf(`!${QUERY}.Contains(${key})`, { mustLeave: true }),
    `const ${type.cpp} ${name} = ${type.parse(`${QUERY}[${key}]`)};`,
  ],
  "Find over a default": ({ name, type, key, fallback }) => [
    `${type.cpp} ${name} = ${fallback};`,
    ...block(`if (const FString* Found = ${QUERY}.Find(${key}))`, [`${name} = ${type.parse("(*Found)")};`]),
  ],
  "Contains or a default": ({ name, type, key, fallback }) => [
    `const ${type.cpp} ${name} = ${QUERY}.Contains(${key}) ? ${type.parse(`${QUERY}.FindRef(${key})`)} : ${fallback};`,
  ],
  "local lambda with a default": ({ name, type, key, fallback }) => [
    ...block(
      `const auto Read${name} = [&Request](const TCHAR* Key, ${type.cpp} Default)`,
      [`const FString* Found = ${QUERY}.Find(Key);`, `return Found ? ${type.parse("(*Found)")} : Default;`],
      ";",
    ),
    `const ${type.cpp} ${name} = Read${name}(${key}, ${fallback});`,
  ],
};

export const canReadBody = ({ body }: Scope, draft: Draft): boolean => body !== null && draft.hasRoomForInput;

/** `open` declares the object, and gives the expression for it. */
function nestedRead(
  name: string,
  open: (variable: string, key: string, scope: Scope, draft: Draft) => [Lines, string],
) {
  const write = (scope: Scope, draft: Draft): Lines => {
    const variable = draft.name("Options");
    const key = keyOf(variable);
    const parent = draft.addInput({
      source: "body",
      key,
      parent: scope.body ?? undefined,
      type: "object",
      values: [undefined, {}],
    });
    const [lines, object] = open(variable, text(key), scope, draft);
    const [, form] = draft.dice.pick(Object.entries(BODY_FORMS).filter(([it]) => isCallable(it, scope)));
    return [...lines, ...read(scope, draft, parent, (it) => form(it, object, draft))];
  };
  return { name, fits: canReadBody, write };
}

export const READ_STEPS: Production[] = [
  ...Object.entries(BODY_FORMS).map(
    ([name, form]): Production => ({
      name: `body: ${name}`,
      fits: (scope, draft) => canReadBody(scope, draft) && isCallable(name, scope),
      write: (scope, draft) => read(scope, draft, scope.body, (it) => form(it, "Body", draft)),
    }),
  ),
  nestedRead("body: nested object with no guard", (variable, key) => [
    [`const TSharedPtr<FJsonObject> ${variable} = Body->GetObjectField(${key});`],
    variable,
  ]),
  nestedRead("body: nested object or refuse", (variable, key, scope, draft) => [
    [
      `const TSharedPtr<FJsonObject>* ${variable} = nullptr;`,
      ...block(
        `if (!Body->TryGetObjectField(${key}, ${variable}))`,
        refusal(nested(scope), draft, { mustLeave: true }),
      ),
    ],
    `(*${variable})`,
  ]),
  ...Object.entries(QUERY_FORMS).map(
    ([name, form]): Production => ({
      name: `query: ${name}`,
      weight: 0.7,
      fits: ({ hasRequest }, draft) => hasRequest && draft.hasRoomForInput,
      write: (scope, draft) => read(scope, draft, null, form),
    }),
  ),
];
