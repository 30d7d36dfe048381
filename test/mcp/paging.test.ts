import fc from "fast-check";
import { beforeAll, describe, expect, test } from "vitest";
import { paginate } from "../../src/mcp/paging.js";
import { hookSource, rpcSource, SIGNATURE, wrapperSource } from "../support/snippets.js";
import { served } from "./client.js";

// The client's wrapper checks the size of every answer, text included.
const mcp = served("--allow-write");
const NAMES = Array.from({ length: 1000 }, (_, index) => `Act${String(index).padStart(4, "0")}`);
const MORE = { next_offset: expect.any(Number), more: expect.stringMatching(/offset: \d+/) };

test("pages contain every entry once, in order, and each fits", () => {
  const list = fc.array(fc.string({ maxLength: 80, size: "max" }), { maxLength: 60, size: "max" });
  const property = fc.property(list, list, (a, b) => {
    const fits = (page: object) => JSON.stringify(page).length <= 600;
    const seen = { a: [] as unknown[], b: [] as unknown[] };
    for (let offset: number | null = 0; offset !== null; ) {
      const page = paginate({ a, b }, { lists: ["a", "b"], offset }, fits);
      expect(fits(page)).toBe(true);
      seen.a.push(...(page.a as string[]));
      seen.b.push(...(page.b as string[]));
      offset = (page.page as { next_offset: number | null } | undefined)?.next_offset ?? null;
    }
    expect(seen).toEqual({ a, b });
  });
  fc.assert(property, { seed: 1, numRuns: 50 });
});

describe("1,000 RPCs in one module, none with a wrapper, and 300 notes", () => {
  const unnamed = NAMES.slice(0, 300).map((name) => hookSource(`Un${name}`, `NameOf${name}()`));
  beforeAll(() => mcp.load({ "Game_All.cpp": NAMES.map(rpcSource).join(""), "Game_Odd.cpp": unnamed.join("") }));

  test.each([
    ["rpc_discover", {}, { notes: 300 }],
    ["rpc_discover", { module: "All" }, { rpcs: 1000 }],
    ["rpc_discover", { details: true }, { rpcs: 1000 }],
    ["rpc_find", { query: "act", limit: 1000 }, { matches: 1000 }],
    ["rpc_check", {}, { findings: 1300 }],
    ["rpc_scaffold", { all: true, layers: ["library"] }, {}],
  ])("%s %j says how to get more", async (tool, args, totals) => {
    expect((await mcp.call(tool, args)).page).toMatchObject({ ...MORE, totals });
  });

  test("the other tools fit too", async () => {
    expect((await mcp.call("rpc_find", { query: "act" })).more).toContain("10 of 1000");
    expect((await mcp.raw("rpc_document", { name: "Act0999" })).json.path).toBe("/act0999");
    await mcp.call("rpc_curate");
    expect((await mcp.call("rpc_check", { rpc: "Act0007" })).findings).toMatchObject([{ rule: "RPC003" }]);
  });

  test("following the pages gives the whole module", async () => {
    const names: string[] = [];
    for (let offset = 0; offset !== null; ) {
      const { rpcs, page } = await mcp.call("rpc_discover", { module: "All", offset, max_kb: 150 });
      names.push(...rpcs.map(({ name }: { name: string }) => name));
      offset = page.next_offset;
    }
    expect(names).toEqual(NAMES);
  });

  test("a write applies every change, though its result is paged", async () => {
    const args = { all: true, layers: ["library"], write: true };
    expect(await mcp.error("rpc_scaffold", { ...args, offset: 5 })).toContain("Only a preview has pages");
    const { page } = await mcp.call("rpc_scaffold", args);
    expect(page).toMatchObject({ next_offset: null, more: expect.stringContaining("Every change was written") });
    expect((await mcp.call("rpc_discover")).completeness).toEqual({ full: 1000 });
  });
});

test("1,000 modules are paged", async () => {
  mcp.load(Object.fromEntries(NAMES.map((name) => [`${name}.cpp`, rpcSource(name)])));
  expect((await mcp.call("rpc_discover")).page).toMatchObject({ ...MORE, totals: { modules: 1000 } });
});

test("one entry that is too long for a page is truncated, and max_kb shows it in full", async () => {
  const wrappers = NAMES.map((name) => [`Scripts/${name}.cs`, wrapperSource(name, '"Fly"')]);
  mcp.load({ "A.cpp": rpcSource("Fly") }, Object.fromEntries(wrappers));
  const { modules, page } = await mcp.call("rpc_discover");
  expect([modules[0].libraries.at(-1), page.more]).toEqual(["…", expect.stringContaining("max_kb")]);
  expect((await mcp.call("rpc_discover", { max_kb: 100 })).modules[0].libraries).toHaveLength(1000);
});

test("a long document is complete, and a long error is truncated", async () => {
  const reads = NAMES.slice(0, 400).map((name) => `Use(Request.QueryParams.FindRef(TEXT("${name}")));`);
  mcp.load({
    "A.cpp": `${hookSource("Fly")}bool UGameRpcs::OnFly(${SIGNATURE}) { ${reads.join("\n")} return false; }`,
  });
  const { json, texts } = await mcp.raw("rpc_document", { name: "Fly" });
  expect(Object.keys(json.request.schema)).toHaveLength(400);
  expect(texts).toEqual([expect.stringContaining("max_kb")]);
  expect(await mcp.error("rpc_document", { name: "語".repeat(30_000) })).toContain("RPC not found");
});
