import { existsSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, join } from "node:path";
import { pathToFileURL } from "node:url";
import { chromium } from "playwright-core";
import { afterAll, beforeAll, expect, onTestFinished, test } from "vitest";
import { htmlPage } from "../../src/document/html/page.js";
import { operationsOf } from "../../src/operations/operation.js";
import { descriptor, inventory, leaf, map, object, oneOf, read, route, rpc } from "../document/inventory-builders.js";

const RPCS = [
  rpc({
    name: "BotAttack",
    context: "InGame",
    descriptors: [descriptor("damage", "int", "Hit points to remove")],
    behaviour: { reads: [read("damage", "body", leaf("integer", 5))], reply: object({ alive: leaf("bool") }) },
  }),
  rpc({ name: "DumpState", verbs: ["GET"], doc: "Dumps each bot." }),
  rpc({ name: "OpenMenu", context: "FrontEnd", wrapped: false }),
  rpc({ name: "SpawnBot", context: "InGame", wrapped: false, behaviour: null }),
];
let browser: Awaited<ReturnType<typeof chromium.launch>>;
const folder = mkdtempSync(join(tmpdir(), "rpckit-page-"));

beforeAll(async () => {
  const executablePath = process.env.PATH.split(delimiter)
    .map((directory) => join(directory, "chromium"))
    .find((file) => existsSync(file));
  if (!executablePath) throw new Error("These tests need chromium on PATH.");
  browser = await chromium.launch({ executablePath, args: ["--disable-gpu", "--disable-quic"] });
});
afterAll(async () => {
  await browser?.close();
  rmSync(folder, { recursive: true });
});

/** Opens the page offline, and fails the test on any script error or request for another file. */
async function open(
  rpcs,
  { routes = [], coverage = undefined, title = "Game", anchor = "", colorScheme = "light" } = {},
) {
  const file = join(folder, "page.html");
  writeFileSync(file, htmlPage(operationsOf(inventory(rpcs, routes)), title, coverage));
  const context = await browser.newContext({ offline: true, colorScheme, permissions: ["clipboard-read"] });
  const page = await context.newPage();
  const troubles = [];
  page.on("pageerror", (error) => troubles.push(error.message));
  page.on("console", (message) => troubles.push(message.text()));
  page.on("request", (request) => request.isNavigationRequest() || troubles.push(request.url()));
  onTestFinished(async () => {
    await context.close();
    expect(troubles).toEqual([]);
  });
  await page.goto(pathToFileURL(file).href + anchor);
  return page;
}
const listed = (page) => page.locator("#list .name").evaluateAll((names) => names.map((it) => it.firstChild.data));
const rows = (page, id) =>
  page.locator(`#${id} tbody tr`).evaluateAll((all) => all.map((row) => [...row.cells].map((it) => it.textContent)));

test("totals, tables and layers", async () => {
  const page = await open(RPCS);
  expect(await page.locator("#totals li").allTextContents()).toEqual([
    "4 in all",
    "2 full",
    "1 substantial",
    "1 partial",
  ]);
  expect(await rows(page, "request")).toEqual([["damage", "integer", "body", "yes", "5", "Hit points to remove"]]);
  expect(await rows(page, "reply")).toEqual([["alive", "bool"]]);
  await page.click("#list a:has-text('OpenMenu')");
  expect(await rows(page, "layers")).toEqual([
    ["hook", "found", "RegisterAlwaysOnHttpCallbacks", "Source/Game/GameRpcs.cpp:5"],
    ["endpoint", "found", "OnCall", "Source/Game/GameRpcs.cpp:20"],
    ["library", "missing", "", ""],
  ]);
  expect(await page.locator("#coverage").count()).toBe(0);
});

test("an enum's values are shown as text, and can be searched for", async () => {
  const reads = [read("glaze", "body", oneOf(["Matte", "<img src=x>"]))];
  const reply = object({ pots: map(oneOf(["Raw", "Fired"])) });
  const page = await open([...RPCS, rpc({ name: "Kiln", behaviour: { reads, reply } })]);
  expect(await page.locator("#reply th").allTextContents()).toEqual(["Field", "Type"]);
  await page.fill("#search", "matte fired");
  expect(await listed(page)).toEqual(["Kiln"]);
  expect(await rows(page, "request")).toEqual([["glaze", "string", "body", "no", "", "One of: Matte, <img src=x>."]]);
  expect(await page.locator("#reply th").allTextContents()).toEqual(["Field", "Type", "Description"]);
  expect(await rows(page, "reply")).toEqual([
    ["pots", "object", ""],
    ["pots.*", "string", "One of: Raw, Fired."],
  ]);
});

test("a plain route is listed by its path and handler", async () => {
  const page = await open([], { routes: [route({ path: "/ping", verbs: ["GET"] })] });
  expect(await page.locator("#list a > *").allTextContents()).toEqual(["GET", "/pingOnCall"]);
});

test("search puts names first, and works together with the filters", async () => {
  const page = await open(RPCS, { routes: [route()] });
  await page.keyboard.type("/BOT");
  expect(await listed(page)).toEqual(["BotAttack", "SpawnBot", "DumpState"]);
  await page.selectOption("#context", "InGame");
  expect(await listed(page)).toEqual(["BotAttack", "SpawnBot"]);
  await page.selectOption("#completeness", "partial");
  expect(await listed(page)).toEqual(["SpawnBot"]);
  expect(await page.textContent("#count")).toBe("1 of 5");
  await page.fill("#search", "damage");
  expect(await page.textContent("#detail")).toBe("Nothing matches.");
  await page.selectOption("#completeness", "");
  expect(await listed(page)).toEqual(["BotAttack"]);
});

test("arrow keys and links lead to an RPC", async () => {
  const page = await open(RPCS, { anchor: "#rpc=OpenMenu" });
  expect(await page.textContent("h2")).toBe("OpenMenu");
  await page.press("#search", "ArrowDown");
  await page.reload();
  expect(await page.textContent("h2")).toBe("SpawnBot");
});

test("the curl line follows the address and the shell, and is copied", async () => {
  const page = await open(RPCS);
  await page.fill("#url", "http://devkit:12321/");
  await page.selectOption("#shell", "cmd");
  await page.click("#copy");
  await page.waitForSelector("#copy:has-text('Copied')");
  expect(await page.evaluate(() => navigator.clipboard.readText())).toBe(
    'curl -X POST "http://devkit:12321/botattack" -H "rpcname: BotAttack" -H "Content-Type: application/json" -d "{\\"damage\\":5}"',
  );
  await page.click("#list a:has-text('DumpState')");
  expect(await page.textContent("#curl")).toBe('curl -X GET "http://devkit:12321/dumpstate" -H "rpcname: DumpState"');
});

test("coverage is shown and filters", async () => {
  const coverage = new Map([["DumpState", { covered: true, callers: [{ file: "Tests/Smoke.cs", line: 9 }] }]]);
  const page = await open(RPCS, { coverage });
  await page.selectOption("#coverage", "covered");
  expect(await listed(page)).toEqual(["DumpState"]);
  expect(await page.textContent("#detail")).toContain("Tests/Smoke.cs:9");
  expect(await page.textContent("#totals")).toContain("3 not covered");
});

test("the theme follows the system until it is switched", async () => {
  const page = await open(RPCS, { colorScheme: "dark" });
  const background = () => page.evaluate(() => getComputedStyle(document.body).backgroundColor);
  expect(await background()).toBe("rgb(20, 23, 28)");
  await page.click("#theme");
  await page.reload();
  expect(await background()).toBe("rgb(255, 255, 255)");
});

test("markup stays text", async () => {
  const text = '</script></title><!--<img src="x">&amp;';
  const made = rpc({ name: text, doc: text, context: text, descriptors: [descriptor(text, "int", text)] });
  const page = await open([made], { title: text });
  for (const selector of ["h1", "h2", "#description", "td.parameter"])
    expect(await page.textContent(selector)).toBe(text);
  expect(await page.locator("img").count()).toBe(0);
});

test("of 10,000 RPCs only those near the view are in the page, and all are searched", async () => {
  const page = await open(Array.from({ length: 10_000 }, (_, index) => rpc({ name: `Rpc${index}` })));
  expect(await listed(page)).toHaveLength(100);
  await page.locator("#list a").last().scrollIntoViewIfNeeded();
  await page.waitForSelector("#list a:has-text('Rpc199')");
  await page.fill("#search", "rpc9999");
  expect(await listed(page)).toEqual(["Rpc9999"]);
});

test("no RPCs", async () => expect(await (await open([])).textContent("#detail")).toBe("No RPC was found."));
