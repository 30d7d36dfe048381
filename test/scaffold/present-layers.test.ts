// What is derived from one layer of an RPC for the others, and the warnings for what cannot be.
import { expect, test } from "vitest";
import { applyPlan, documentRpc, planScaffold } from "../../src/index.js";
import { harborWith } from "./csharp/libraries.js";

const CPP = "Source/Harbor/Private/HarborAutomation.cpp";

async function scaffolded(parameters: string, args: string, call = 'CallRpc(t, "GetRope", InArgs: a)') {
  const p = harborWith({
    "Calls.cs": `public enum Flag { Red }
      public class Spot { public float X; }
      public static class Calls {
        public static void GetRope(RpcTarget t, ${parameters}) { ${args} RpcExecutor.${call}; }
      }`,
  });
  const plan = await planScaffold({ root: p.dir, names: ["GetRope"] });
  await applyPlan(plan);
  const { method, request } = await documentRpc({ root: p.dir, name: "GetRope" });
  return { method, request, warnings: plan.warnings };
}

const sending = (...keys: string[]) =>
  `var a = new Dictionary<string, object> { ${keys.map((key) => `["${key}"] = ${key}`).join(", ")} };`;

test("a wrapper's types are read as the JSON that they become", async () => {
  const parameters = "Flag flag, DateTime when, Spot spot, List<int> lines, double speed = -2, int? wait = null";
  const args = `${sending("flag", "when", "spot", "lines", "speed")} if (wait != null) a.Add("wait", wait);`;
  expect(await scaffolded(parameters, args)).toMatchObject({
    method: "POST",
    warnings: [],
    request: {
      type: "body",
      schema: {
        flag: { type: "integer" },
        when: { type: "string" },
        spot: { type: "object" },
        lines: [{ type: "integer" }],
        speed: { type: "number", default: -2 },
        wait: { type: "integer" },
      },
    },
  });
});

test("a wrapper that sends a query gets a handler that reads it", async () => {
  expect(await scaffolded("int deck", sending("deck"), 'CallRPCWithUrlParams(t, "GetRope", a)')).toMatchObject({
    method: "GET",
    request: { type: "query", schema: { deck: { type: "integer" } } },
    warnings: [],
  });
});

test("a type outside the scanned folders is a warning", async () => {
  expect((await scaffolded("Knot knot", sending("knot"))).warnings).toEqual([
    "Review GetRope: knot is sent as Knot, so its handler reads it as an object.",
  ]);
});

test("arguments that are not known rule out GET, and are a warning", async () => {
  expect(await scaffolded("Dictionary<string, object> a", "")).toMatchObject({
    method: "POST",
    warnings: ["Review GetRope: GetRope may send more arguments than its handler reads."],
  });
});

test.each([
  ["query", 'Request.QueryParams.FindRef(TEXT("pier"))'],
  ["path", 'Request.PathParams.FindRef(TEXT("pier"))'],
])("a parameter in the %s beside a body is a warning", async (source, read) => {
  const p = harborWith("base-library");
  p.edit(CPP, "HarborShips::Dock(Ship, Berth);", `HarborShips::Dock(${read}, Berth);`);
  expect((await planScaffold({ root: p.dir, names: ["DockShip"] })).warnings).toEqual([
    `Review DockShip: its handler reads pier from the ${source}, which its wrapper cannot fill.`,
  ]);
});
