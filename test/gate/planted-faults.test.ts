// Plants each kind of fault at a random place in a generated project. The gate must report exactly those.
import fc from "fast-check";
import { expect, test } from "vitest";
import { RULES } from "../../src/gate/rule-list.js";
import { project, type Tree } from "../support/project.js";
import { brief, findingsIn, game, JSON_BODY, REFUSE, type RpcSpec, replies } from "./game.js";

const READ = {
  body: (key: string) => `int32 ${key} = 0;\nif (!Json->TryGetNumberField(TEXT("${key}"), ${key})) { ${REFUSE} }`,
  query: (key: string) => `if (!Request.QueryParams.Contains(TEXT("${key}"))) { ${REFUSE} }`,
};
const COUNT = 'Out->SetNumberField(TEXT("count"), 1);';

interface ValidRpc extends Required<Pick<RpcSpec, "name" | "context" | "query" | "body" | "args">> {
  declares: string[];
  read: (key: string) => string;
}

function validRpc(name: string, context: string, query: boolean, keys: string[]): ValidRpc & RpcSpec {
  const read = query ? READ.query : READ.body;
  return {
    name,
    context,
    query,
    read,
    verbs: [query ? "GET" : "POST"],
    guarded: true,
    declares: ["id:int", ...keys.map((key) => `${key}:int`)],
    args: Object.fromEntries(["id", ...keys].map((key) => [key, "1"])),
    body: [query ? "" : JSON_BODY, ...["id", ...keys].map(read), replies(COUNT)].join("\n"),
    response: "public int Count;",
  };
}

const before = (rpc: ValidRpc, text: string) => ({ body: rpc.body.replace("TSharedRef<", `${text}\nTSharedRef<`) });
const alsoTakes = (rpc: ValidRpc) => ({ ...before(rpc, rpc.read("extra")), args: { ...rpc.args, extra: "1" } });

/** Each gives what replaces a valid RPC: its changes, then any RPCs that are added after it. */
const FAULTS: Record<string, (rpc: ValidRpc) => RpcSpec[]> = {
  RPC001: () => [{ hook: false }],
  RPC002: () => [{ body: false }],
  RPC003: () => [{ wrapper: false }],
  RPC004: () => [{}, { wrapper: false }],
  RPC005: ({ name }) => [{ name: `${name}Twin`, path: `/${name.toLowerCase()}` }, {}],
  RPC006: () => [{ path: "/a b" }],
  RPC007: ({ args: { id: _, ...args } }) => [{ args }],
  RPC008: ({ args }) => [{ args: { ...args, stray: "1" } }],
  RPC009: ({ args }) => [{ args: { ...args, id: "1.5" } }],
  RPC010: ({ query }) => [{ query: !query }],
  RPC011: (rpc) => [alsoTakes(rpc)],
  RPC012: ({ declares }) => [{ declares: [...declares, "unused:int?"] }],
  RPC013: (rpc) => [before(rpc, "if (!GWorld) { return true; }")],
  RPC014: (rpc) => [before(rpc, "if (!GWorld) { OnComplete(CreateSimpleResponse(false)); return false; }")],
  RPC015: () => [{ context: "Forgotten" }],
  RPC016: (rpc) => [before(rpc, "// TODO(rpckit)")],
  RPC017: () => [{ binding: "Factory->Make()" }],
  RPC018: () => [{ response: "public int Total;" }],
  RPC019: (rpc) => [before(rpc, "if (!GWorld) { OnComplete(CreateSimpleResponse(false)); }")],
  RPC020: () => [{ guarded: false }],
};
const CHANGES: typeof FAULTS = {
  RPC101: () => [],
  RPC102: (rpc) => [{ ...alsoTakes(rpc), declares: [...rpc.declares, "extra:int"] }],
  RPC103: ({ declares, args }) => [{ declares: declares.with(0, "id:float"), args: { ...args, id: "1f" } }],
  RPC104: ({ body }) => [{ body: body.replace(COUNT, 'Out->SetStringField(TEXT("count"), Text);') }],
  RPC105: ({ name }) => [{ path: `/v2/${name}` }],
};

function treeOf(rpcs: RpcSpec[]): Tree {
  const tree = game(...rpcs);
  const start = "Source/Game/Start.cpp";
  return { ...tree, [start]: String(tree[start]).replace(/^.*Forgotten.*$/m, "") };
}

const SIZE = 32;
const style = fc.tuple(
  fc.constantFrom("AlwaysOn", "InGame", "FrontEnd", "Server"),
  fc.boolean(),
  fc.subarray(["x", "y", "z"]),
);
const projects = fc
  .array(style, { minLength: SIZE, maxLength: SIZE })
  .map((styles) => styles.map((parts, index) => validRpc(`Do${index}Thing`, ...parts)));
const places = fc.shuffledSubarray([...Array(SIZE).keys()], { minLength: SIZE });

function plant(rpcs: ValidRpc[], order: number[], faults: typeof FAULTS) {
  const byPlace = new Map(Object.keys(faults).map((rule, index) => [order[index], rule]));
  const planted = rpcs.flatMap((rpc, place) =>
    (faults[byPlace.get(place) ?? ""]?.(rpc) ?? [{}]).map((change) => ({ ...rpc, ...change })),
  );
  return { tree: treeOf(planted), expected: [...byPlace].map(([place, rule]) => `${rule} ${rpcs[place].name}`).sort() };
}

test("there is a fault for every rule", () => {
  expect(Object.keys({ ...FAULTS, ...CHANGES })).toEqual(RULES.map(({ id }) => id));
});

test("exactly the planted faults are reported", async () => {
  const property = fc.asyncProperty(projects, places, async (rpcs, order) => {
    const { tree, expected } = plant(rpcs, order, FAULTS);
    expect(brief(await findingsIn(tree))).toEqual(expected);
  });
  await fc.assert(property, { seed: 4, numRuns: 8, endOnFailure: true });
});

test("with old faults present, exactly the planted changes are reported", async () => {
  const property = fc.asyncProperty(projects, places, async (rpcs, order) => {
    const against = project(plant(rpcs, order, FAULTS).tree).dir;
    const { tree, expected } = plant(rpcs, order, { ...FAULTS, ...CHANGES });
    expect(brief(await findingsIn(tree, { against }))).toEqual(
      expected.filter((finding) => finding.startsWith("RPC1")),
    );
  });
  await fc.assert(property, { seed: 5, numRuns: 4, endOnFailure: true });
});
