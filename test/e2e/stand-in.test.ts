import fs from "node:fs";
import http from "node:http";
import path from "node:path";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { CHECKOUT, project } from "../support/project.js";
import { type Engine, engineFlags, runTool } from "./support/compilers.js";
import { type Game, startGame } from "./support/game.js";
import { generatedHeader } from "./support/header-tool.js";

describe("a fixture served by the stand-in", () => {
  let game: Game;
  let call: Awaited<ReturnType<Game["wrappers"]>>;
  beforeAll(async () => {
    game = await startGame({ root: path.join(CHECKOUT, "fixtures/harbor"), fixture: "harbor" });
    call = await game.wrappers();
  });
  afterAll(() => game?.stop());

  test("lists its RPCs", async () => {
    expect(await (await fetch(`${game.url}/listrpcs`)).json()).toContainEqual({
      name: "SetTide",
      route: "/harbor/settide",
      verb: "POST",
      inputContentType: "raw",
      args: [{ name: "height", type: "float", desc: "Metres above the mark", optional: false }],
    });
  });

  test("is called through its wrappers, by body and by query", async () => {
    expect(await call("DockShip", { ship: "Pétrel ⛵" })).toMatchObject({ status: 200, warnings: [], thrown: null });
    expect(await game.seen()).toEqual({ ship: "Pétrel ⛵", berth: 1 });
    expect(await call("CountCrates", { cargo: "tea & rum" })).toMatchObject({ reply: '{"count":6}' });
    expect(await game.seen()).toEqual({ cargo: "tearum" });
  });

  test("answers 400 to a GET with a body, before the handler runs", async () => {
    const status = await new Promise((resolve, reject) => {
      const options = { method: "GET", headers: { "content-length": 2 } };
      const request = http.request(`${game.url}/harbor/countcrates`, options, (reply) =>
        resolve(reply.resume().statusCode),
      );
      request.on("error", reject).end("{}");
    });
    expect(status).toBe(400);
    expect(await game.seen()).toEqual({});
  });
});

test("Gauntlet's stand-in checks arguments against what the game declares", async ({ onTestFinished }) => {
  const game = await startGame({ root: path.join(CHECKOUT, "fixtures/arena"), fixture: "arena" });
  onTestFinished(game.stop);
  const call = await game.wrappers();
  const attack = await call("Attack", { targetId: "orc", damage: 3, weaponIds: ["axe"] });
  expect(attack.warnings).toEqual(["weaponIds is no string[]"]);
  const status = await call("GetPlayerStatusAsync", { playerId: "ada" });
  expect(status.returned).toEqual({ Health: 87.5, Level: 3, Alive: true });
});

test("a plain class that uses the registry is served too", async ({ onTestFinished }) => {
  const game = await startGame({ root: path.join(CHECKOUT, "fixtures/forge"), fixture: "forge" });
  onTestFinished(game.stop);
  const call = await game.wrappers();
  expect(await call("StokeFire", { logs: 2 })).toMatchObject({ status: 204, returned: true });
  expect((await call("GetHeat")).returned).toEqual({ Degrees: 220 });
});

describe("the stand-in engine refuses what the engine refuses", () => {
  const LAMBDA = "[](const FHttpServerRequest&, const FHttpResultCallback&) { return false; }";
  const COMPONENT = "ExternalRpcRegistrationComponent.h";
  type Side = [engine: Engine, header: string, code: string];
  const onEngines = (good: Engine, bad: Engine, header: string, code: string): [Side, Side] => [
    [good, header, code],
    [bad, header, code],
  ];
  const written = (header: string, good: string, bad: string): [Side, Side] => [
    ["5.4", header, good],
    ["5.4", header, bad],
  ];
  const CASES: Record<string, [compiles: Side, fails: Side]> = {
    "a bare lambda from 5.4": onEngines("5.3", "5.4", COMPONENT, `FHttpRequestHandler H = ${LAMBDA};`),
    "a delegate before 5.4": onEngines("5.4", "5.3", COMPONENT, `FHttpRequestHandler::CreateLambda(${LAMBDA});`),
    "ConstructFromPtrSize before 5.4": onEngines(
      "5.4",
      "5.3",
      COMPONENT,
      'FString::ConstructFromPtrSize(TEXT(""), 0);',
    ),
    "the body reader before 5.8": onEngines(
      "5.8",
      "5.4",
      COMPONENT,
      "UExternalRpcRegistrationComponent().GetJsonObjectFromRequestBody({});",
    ),
    "a float& before 5.8": onEngines(
      "5.8",
      "5.4",
      "Dom/JsonObject.h",
      'float F; FJsonObject().TryGetNumberField(TEXT("k"), F);',
    ),
    "a narrow key": written("Dom/JsonObject.h", 'FJsonObject().HasField(TEXT("k"));', 'FJsonObject().HasField("k");'),
    "a response that is not moved": written(
      "HttpServerResponse.h",
      "auto R = FHttpServerResponse::Ok(); auto S = MoveTemp(R);",
      "auto R = FHttpServerResponse::Ok(); auto S = R;",
    ),
    "a payload that is taken by reference": written(
      "UObject/Object.h",
      "struct U : UObject { void F(FString) {} } O; FSimpleDelegate::CreateUObject(&O, &U::F, FString());",
      "struct U : UObject { void F(const FString&) {} } O; FSimpleDelegate::CreateUObject(&O, &U::F, FString());",
    ),
    "a future that is copied": written(
      "Async/Future.h",
      "TFuture<int32> F; auto G = MoveTemp(F);",
      "TFuture<int32> F; auto G = F;",
    ),
    "a missing #include": [
      ["5.8", "Dom/JsonObject.h", "FJsonObject Json;"],
      ["5.8", COMPONENT, "FJsonObject Json;"],
    ],
  };

  test.each(Object.entries(CASES))("%s", async (_, [good, bad]) => {
    const { at } = project();
    const compile = (name: string, [engine, header, code]: Side) => {
      fs.writeFileSync(at(name), `#include "${header}"\nvoid Try() { ${code} }\n`);
      return runTool("g++", [...engineFlags(engine), "-fsyntax-only", at(name)]);
    };
    await Promise.all([
      compile("good.cpp", good),
      expect(compile("bad.cpp", bad)).rejects.toThrow(/bad\.cpp:2:.*(error|required from here)/),
    ]);
  });

  test("a UCLASS inside an #if, and a generated header that is not the last", () => {
    expect(() => generatedHeader("A.h", '#include "A.generated.h"\n#if X\nUCLASS()\n#endif')).toThrow("inside an #if");
    expect(() => generatedHeader("A.h", '#include "A.generated.h"\n#include "B.h"\nUCLASS()')).toThrow("the last");
  });
});
