import fc from "fast-check";
import { expect, test } from "vitest";
import { rank, type SearchEntry } from "../../src/query/find/ranking.js";
import { searchInventory } from "../../src/query/find/search.js";
import { wordsOf } from "../../src/query/find/words.js";
import { array, inventory, object, oneOf, read, rpc } from "../document/inventory-builders.js";
import { fixture, project } from "../support/project.js";
import { hookSource, rpcSource, wrapperSource } from "../support/snippets.js";

const RPCS: [name: string, description?: string, parameters?: string, path?: string][] = [
  ["BotAttackTarget", "", "targetId Who to attack damage Hit points to remove"],
  ["BotTeleport", "Moves a bot to a position.", "botId x y z"],
  ["CheatCommand", "Runs a console command.", "command"],
  ["GetAllActorsInRadius", "Returns all actors of a class within a radius.", "radius classname"],
  ["GetInventory", "Lists the items that a player carries."],
  ["GetPlayerStatus", "", "playerId"],
  ["GetPlayerStatusHistory"],
  ["GetHUDVisibility"],
  ["LoadMap2"],
  ["LoadMap3"],
  ["LoginUser", "Signs a test account in.", "username password"],
  ["LogOutUser", "Signs a test account out."],
  ["OpenCafé", "メニューを開く"],
  ["Ping", "", "", "/core/heartbeat"],
  ["SetPlayerStatus", "", "playerId"],
  ["SpawnEnemy", "Creates an enemy near a bot.", "count"],
  ["stop_match"],
  ["UIOpenMenu", "", "menu"],
  ["constructor"],
];
const ENTRIES = RPCS.map(
  ([name, description = "", parameters = "", path = `/${name.toLowerCase()}`]): SearchEntry => ({
    name,
    path,
    description,
    parameters,
    related: "",
  }),
);
const ranked = (query: string) => rank(ENTRIES, query).map(({ name }) => name);

test.each([
  ["GetHUDVisibility2D", "get hud visibility 2 d"],
  ["listRPCs by_id/x-y", "list rpcs by id x y"],
  ["the bot's Café", "the bot cafe"],
])("the words of %s", (text, words) => expect(wordsOf(text).join(" ")).toBe(words));

test.each([
  ["GetPlayerStatus", "GetPlayerStatus"],
  ["setplayerstatus", "SetPlayerStatus"],
  ["status player set", "SetPlayerStatus"],
  ["/core/heartbeat", "Ping"],
  ["heartbeat", "Ping"],
  ["hud", "GetHUDVisibility"],
  ["open menu", "UIOpenMenu"],
  ["StopMatch", "stop_match"],
  ["map 3", "LoadMap3"],
  ["sign in account", "LoginUser"],
  ["sign out account", "LogOutUser"],
  ["log in", "LoginUser"],
  ["logout", "LogOutUser"],
  ["actorsinradius", "GetAllActorsInRadius"],
  ["password", "LoginUser"],
  ["hit points", "BotAttackTarget"],
  ["how do I run a console command?", "CheatCommand"],
  ["teleporting bots", "BotTeleport"],
  ["spawned enemies", "SpawnEnemy"],
  ["stopping", "stop_match"],
  ["carried item", "GetInventory"],
  ["teleportation", "BotTeleport"],
  ["tele", "BotTeleport"],
  ["telport", "BotTeleport"],
  ["telporting", "BotTeleport"],
  ["spwan", "SpawnEnemy"],
  ["atack taget", "BotAttackTarget"],
  ["invantroy", "GetInventory"],
  ["GetPlayrStatus", "GetPlayerStatus"],
  ["getplayrstatus", "GetPlayerStatus"],
  ["lgoin", "LoginUser"],
  ["cafe", "OpenCafé"],
  ["メニュー", "OpenCafé"],
  ["constructor", "constructor"],
])("%s finds %s first", (query, name) => expect(ranked(query)[0]).toBe(name));

test("an indexed word is not treated as a typo, and stop words match nothing by themselves", () => {
  expect(ranked("set")).toEqual(["SetPlayerStatus"]);
  expect(ranked("a zebra in the zoo")).toEqual([]);
  expect(ranked("__proto__")).toEqual([]);
});

test("a name outranks a description, and ties keep their order", () => {
  expect(ranked("bot").at(-1)).toBe("SpawnEnemy");
  expect(ranked("load")).toEqual(["LoadMap2", "LoadMap3"]);
});

test("any text gives each entry at most once", () => {
  const once = (query: string) => new Set(ranked(query)).size === ranked(query).length;
  fc.assert(fc.property(fc.string({ unit: "binary" }), once), { seed: 1, numRuns: 50 });
});

test("the JSON has what a caller needs next", async () => {
  const p = project(fixture("arena"));
  const file = "Source/Arena/ArenaRpcManager_Core.cpp";
  expect(await p.json("find sign in account --json")).toEqual({
    schema_version: 1,
    matches: [
      {
        name: "LoginUser",
        description: "Signs a test account in.",
        method: "POST",
        path: "/loginuser",
        context: "AlwaysOn",
        parameters: ["username: string", "password: string"],
        wrappers: ["LoginUser"],
        completeness: "full",
        file,
        line: p.lineOf(file, "RegisterHttpCallback("),
      },
    ],
    total: 1,
  });
  expect((await p.json("find health --json")).matches).toMatchObject([{ name: "GetPlayerStatus" }]);
});

test("the text says when there is more, or nothing", async () => {
  const p = project({ "A.cpp": rpcSource("FlyUp") + rpcSource("FlyDown"), "A.cs": wrapperSource("Swim") });
  expect((await p.run("find fly --limit 1")).stdout).toMatch(
    /^FlyDown\(\)\n.*\n.*\n\nShowing the best 1 of 2\. --limit 2/,
  );
  expect((await p.run("find swim")).stdout).toBe("Swim()\n  Swim.\n  partial, A.cs:3\n");
  expect((await p.run("find zebra")).stdout).toContain("No RPC matches zebra");
  expect((await p.run("find ?!", 2)).stderr).toContain("no letter or digit");
});

test("a registration that was skipped is a warning, and control characters from source are escaped", async () => {
  const p = project({ "A.cpp": hookSource("Fly", 'TEXT("Fly\\x1b[2J")') + hookSource("Hidden", "NameAtRunTime()") });
  const { stdout, stderr } = await p.run("find fly");
  expect(stdout).toContain("Fly\\u001b[2J");
  expect(stderr).toContain("A.cpp:7");
});

test("plain routes are searched when asked for, without their OPTIONS preflight routes", async () => {
  const p = project({
    "A.cpp": `void FServer::Start() { Router->BindRoute(FHttpPath("/scene/list"), EHttpServerRequestVerbs::VERB_GET,
      FHttpRequestHandler::CreateRaw(this, &FServer::OnList));
      Router->BindRoute(FHttpPath("/scene/list"), EHttpServerRequestVerbs::VERB_OPTIONS, Preflight); }`,
  });
  expect((await p.run("find scene")).stderr).toContain("--routes");
  expect((await p.json("find scene --routes --json")).matches).toMatchObject([{ name: "GET /scene/list" }]);
});

test("an enum's values are searched, a parameter's before a reply's", () => {
  const sky = object({ sky: array(oneOf(["Clear", "HeavyRain"])) });
  const rpcs = [
    rpc({ name: "GetWeather", behaviour: { reply: sky } }),
    rpc({ name: "Ping" }),
    rpc({ name: "SetWeather", behaviour: { reads: [read("to", "body", sky)] } }),
  ];
  const { matches } = searchInventory(inventory(rpcs), "rain", 10);
  expect(matches.map(({ name }) => name)).toEqual(["SetWeather", "GetWeather"]);
});
