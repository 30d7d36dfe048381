import { expect, onTestFinished, test } from "vitest";
import { scanForRpcs } from "../../src/index.js";
import { fixture, type Project, project } from "../support/project.js";
import type { Engine } from "./support/compilers.js";
import { probeHandler } from "./support/finish-handler.js";
import { compileCpp, ENGINES, type FixtureName, type Game, startGame } from "./support/game.js";

const TEXT = 'Pétrel "⛵" \\ 100% */ ??/ {0}';
const EVERY_TYPE = {
  "label:string": TEXT,
  "count:int": -2147483648,
  "weight:float": 2.5,
  "urgent:bool": true,
  "manifest:object": { deck: 2, hold: { open: false } },
  "tags:string[]": ["a", "", TEXT],
  "slots:int[]": [3, -1],
  "depths:float[]": [0.25, -8],
  "seals:bool[]": [true, false],
  "crew:object[]": [{ name: "Ada" }, {}],
};
/** Named like keywords of either language, like the locals and parameters around them, or like inherited members. */
const AWKWARD = {
  "class:string": "c",
  "namespace:int": 1,
  "default:bool": true,
  "params:string[]": ["p"],
  "request:string": "r",
  "onComplete:int": 2,
  "json:float": 0.5,
  "body:string": "b",
  "payload:int": 3,
  "response:string": "s",
  "args:int[]": [4],
  "target:string": "t",
  "client:string": "l",
  "game:int": 5,
  "super:int": 6,
  "thisClass:int": 7,
  "listenerAddress:string": "a",
  "heat:int": 8,
  "treeCount:int": 9,
  "snake_case:string": "n",
};
const DEFAULTS = {
  [`motto:string=${TEXT}`]: TEXT,
  "crates:int=-3": -3,
  "speed:float=1.5": 1.5,
  "loud:bool=true": true,
  "flags:string[]=[]": [],
  "rows:int[]=[]": [],
  "extras:object={}": null,
};
const QUERY = { "pier:string": "north-3", "limit:int": -7, "radius:float": 0.5, "docked:bool": true };
const QUERY_DEFAULTS = { "sort:string=name": "name", "page:int=2": 2, "zoom:float=1.25": 1.25, "deep:bool=true": true };
const RETURNS = "title:string,total:int,ratio:float,ready:bool,extra:object,names:string[],class:int[],items:object[]";

const RPCS: Record<string, { parameters: string[]; flags?: string[] }> = {
  // First, so that it gets no #include or using line from the others.
  Wave: { parameters: [] },
  LoadCargo: { parameters: Object.keys(EVERY_TYPE) },
  NameThings: { parameters: Object.keys(AWKWARD) },
  SetCourse: { parameters: [...Object.keys(DEFAULTS), "harbour:string"] },
  IdleAbout: { parameters: ["minutes:int=5"] },
  FindShips: { parameters: Object.keys({ ...QUERY, ...QUERY_DEFAULTS }), flags: ["--verb", "GET", "--async"] },
  TakeStock: { parameters: ["shed:int"], flags: ["--returns", RETURNS, "--async"] },
  GetWeather: { parameters: [], flags: ["--returns", "wind:float"] },
};

/** By key, where the tables above go by the whole parameter. */
function values(table: Record<string, unknown>): Record<string, unknown> {
  return Object.fromEntries(Object.entries(table).map(([parameter, value]) => [parameter.split(":")[0], value]));
}

async function inventory(p: Project) {
  return new Map((await scanForRpcs({ root: p.dir })).rpcs.map((rpc) => [rpc.name, rpc]));
}

/** Does what `generate` tells the owner of a project's first manager class to do at start-up. */
function startManager(p: Project) {
  const module =
    '#include "MeadowRpcs.h"\n\nvoid StartGame()\n{\n#if WITH_RPC_REGISTRY\nUMeadowRpcs::Start();\n#endif\n}\n';
  p.write("Source/Meadow/MeadowModule.cpp", module);
}

async function generateInto(name: FixtureName, engine: Engine): Promise<Project> {
  const p = project(fixture(name));
  const compiles = async (shipping: boolean) => {
    const out = project().dir;
    await compileCpp({ root: p.dir, fixture: name, engine }, out, { shipping });
  };
  if (name !== "meadow") await p.run("scaffold --all --write");
  for (const [rpc, { parameters, flags = [] }] of Object.entries(RPCS)) {
    const first = rpc === "Wave";
    const place = name === "meadow" && first ? ["--cpp", "Source/Meadow/MeadowRpcs.cpp"] : [];
    const context = name === "forge" ? [] : ["--context", "AlwaysOn"];
    await p.run(["generate", rpc, ...parameters, ...flags, ...place, ...context, "--write"]);
    if (first) await compiles(false);
  }
  if (name === "meadow") startManager(p);
  await compiles(true);
  return p;
}

/** The generated handlers answer with a failure, whether or not they accept the arguments. */
function isFailure(status: number, reply: string | null): boolean {
  return status >= 400 || JSON.parse(reply ?? "{}").succeeded === false;
}

async function expectRefusals(game: Game, rpc: { http_path: string | null; http_methods: string[] }, good: object) {
  const [method] = rpc.http_methods;
  const send = async (args: object | string) => {
    const query = method === "GET" ? `?${new URLSearchParams(args as Record<string, string>)}` : "";
    const body = method === "GET" ? undefined : typeof args === "string" ? args : JSON.stringify(args);
    const response = await fetch(`${game.url}${rpc.http_path}${query}`, { method, body });
    const reply = await response.text();
    expect(await game.seen(), `the handler went on with ${JSON.stringify(args)}`).toEqual({});
    expect(isFailure(response.status, reply), reply).toBe(true);
    return reply;
  };
  for (const [key, value] of Object.entries(good)) {
    expect(await send(Object.fromEntries(Object.entries(good).filter(([other]) => other !== key)))).toContain(key);
    const wrong = Array.isArray(value) ? [[[]], "text"] : typeof value === "number" ? ["text"] : [[]];
    if (method === "GET" && typeof value !== "number") continue;
    for (const each of wrong) expect(await send({ ...good, [key]: each })).toContain(key);
  }
  if (method !== "GET") for (const body of ["", "{not json"]) await send(body);
}

const GAMES: [FixtureName, Engine][] = [...(Object.entries(ENGINES) as [FixtureName, Engine][]), ["meadow", "5.8"]];

test.each(GAMES)(
  "RPCs generated into %s compile on %s, and are called through their wrappers",
  async (name, engine) => {
    const p = await generateInto(name, engine);
    const rpcs = await inventory(p);
    const layersOf = (rpc: string) => rpcs.get(rpc)?.layers ?? expect.unreachable(`${rpc} was not found`);
    for (const [rpc, { parameters }] of Object.entries(RPCS)) {
      const { file, handler } = layersOf(rpc).endpoint;
      p.write(file ?? "", probeHandler(p.read(file ?? ""), handler ?? "", parameters));
    }
    const game = await startGame({ root: p.dir, fixture: name, engine });
    onTestFinished(game.stop);
    const wrappers = await game.wrappers();
    const seenThrough = async (rpc: string, args: object) => {
      const { status, reply, warnings, thrown } = await wrappers(
        layersOf(rpc).library.callsites[0]?.method_name ?? "",
        args,
      );
      // Arena declares arrays as `string[]`, which Gauntlet warns of, and new RPCs follow that convention.
      const unexpected = warnings.filter((warning) => name !== "arena" || !warning.endsWith("[]"));
      expect({ unexpected, thrown }, `${rpc}\n${game.log()}`).toEqual({ unexpected: [], thrown: null });
      expect(reply, `${rpc} must not pass for finished`).toMatch(/not implemented/i);
      expect(isFailure(status, reply)).toBe(true);
      return game.seen();
    };

    for (const rpc of ["Wave", "GetWeather"]) expect(await seenThrough(rpc, {})).toEqual({});
    expect(await seenThrough("LoadCargo", values(EVERY_TYPE))).toEqual(values(EVERY_TYPE));
    expect(await seenThrough("NameThings", values(AWKWARD))).toEqual(values(AWKWARD));
    expect(await seenThrough("TakeStock", { shed: 4 })).toEqual({ shed: 4 });
    expect(await seenThrough("FindShips", values(QUERY))).toEqual(values({ ...QUERY, ...QUERY_DEFAULTS }));
    const query = { ...values(QUERY), docked: false, sort: "size", page: 0, zoom: 3, deep: false };
    expect(await seenThrough("FindShips", query)).toEqual(query);
    expect(await seenThrough("SetCourse", { harbour: "h" })).toEqual({ harbour: "h", ...values(DEFAULTS) });
    const course = {
      harbour: "",
      motto: "",
      crates: 0,
      speed: 0,
      loud: false,
      flags: ["z"],
      rows: [1],
      extras: { a: 1 },
    };
    expect(await seenThrough("SetCourse", course)).toEqual(course);

    // Without a wrapper, whose own defaults would hide the handler's.
    const routeOf = (rpc: string) => rpcs.get(rpc) ?? expect.unreachable();
    const seenDirectly = async (rpc: string, query: string, body?: string) => {
      await fetch(`${game.url}${routeOf(rpc).http_path}${query}`, { method: routeOf(rpc).http_methods[0], body });
      return game.seen();
    };
    expect(await seenDirectly("SetCourse", "", '{"harbour":"h"}')).toEqual({ harbour: "h", ...values(DEFAULTS) });
    expect(await seenDirectly("IdleAbout", "", "")).toEqual({ minutes: 5 });
    const search = `?${new URLSearchParams(values(QUERY) as Record<string, string>)}`;
    expect(await seenDirectly("FindShips", search)).toEqual(values({ ...QUERY, ...QUERY_DEFAULTS }));
    await expectRefusals(game, routeOf("LoadCargo"), values(EVERY_TYPE));
    await expectRefusals(game, routeOf("FindShips"), values(QUERY));
  },
);
