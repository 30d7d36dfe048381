import fs from "node:fs";
import { afterEach, expect, test, vi } from "vitest";
import { packInventory, unpackInventory } from "../../src/cache/packed-inventory.js";
import { Linker } from "../../src/inventory/link.js";
import { scan } from "../../src/scan/scan.js";
import { openWorkspace } from "../../src/workspace/workspace.js";
import { inventory as inventoryOf, jsonText, map, object, oneOf, read, rpc } from "../document/inventory-builders.js";
import { fixture, type Project, project } from "../support/project.js";
import { handlerSource, hookSource } from "../support/snippets.js";

afterEach(() => vi.restoreAllMocks());

async function scanOf(p: Project, cache = true) {
  const link = vi.spyOn(Linker.prototype, "link").mockClear();
  const result = await scan(await openWorkspace({ root: p.dir, cache }), { replies: true, callers: true });
  return { ...result, links: link.mock.calls.length, names: result.inventory.rpcs.map(({ name }) => name) };
}

const FAR_NAME = {
  "Source/Game/Rpcs.cpp": hookSource("Warp", "Names::Travel") + handlerSource("Warp"),
  "Source/Far/Names.h": 'namespace Names { inline const FName Travel(TEXT("WarpPlayer")); }',
};

test.each(["arena", "harbor"])(
  "unchanged source is not linked again, and %s gives the same inventory",
  async (name) => {
    const p = project(fixture(name));
    const [cold, warm] = [await scanOf(p), await scanOf(p)];
    expect([cold.links > 0, warm.links]).toEqual([true, 0]);
    expect(warm.inventory).toEqual(cold.inventory);
    for (const { inventory, files } of [cold, warm]) {
      const places = inventory.rpcs.flatMap(({ hooks, wrappers }) => [
        ...hooks.map(({ registeredIn }) => registeredIn),
        ...wrappers.map(({ method }) => method),
      ]);
      expect(places.filter(({ file, facts }) => !files.get(file)?.functions.includes(facts))).toEqual([]);
    }
  },
);

test("an edit of a file that only a later round reads is seen", async () => {
  const p = project(FAR_NAME);
  await scanOf(p);
  p.edit("Source/Far/Names.h", "WarpPlayer", "WarpPlayes");
  expect(await scanOf(p)).toMatchObject({ names: ["WarpPlayes"], links: (await scanOf(p, false)).links });
});

test("a renamed file and a changed config are seen", async () => {
  const p = project({ "Source/Rpcs_Core.cpp": hookSource("Warp") });
  const contextOf = async () => (await scanOf(p)).inventory.rpcs[0].hooks[0].context;
  expect(await contextOf()).toBe("AlwaysOn");
  fs.renameSync(p.at("Source/Rpcs_Core.cpp"), p.at("Source/Rpcs_Server.cpp"));
  expect(await contextOf()).toBe("Server");
  p.write(".rpc/config.yaml", "contexts: [{ name: Backend, file_suffix: _Server }]");
  expect(await contextOf()).toBe("Backend");
});

test("a damaged record is a warning, and the source is linked", async () => {
  const p = project(FAR_NAME);
  await scanOf(p);
  const [name] = fs.readdirSync(p.at(".rpc/cache")).filter((each) => each.startsWith("links"));
  fs.truncateSync(p.at(`.rpc/cache/${name}`), 200);
  expect(await scanOf(p)).toMatchObject({ names: ["WarpPlayer"], warnings: [expect.stringMatching(/damaged/)] });
});

test("packing keeps enums, maps, JSON as text and content types", () => {
  const shape = map(jsonText(object({ facts: oneOf(["Matte", "Gloss"]) })));
  const behaviour = { reads: [read("pots", "body", shape)], reply: shape, otherContentTypes: ["text/html"] };
  const made = inventoryOf([rpc({ behaviour })]);
  expect(unpackInventory(packInventory(made, new Map()), new Map())).toEqual(made);
});
