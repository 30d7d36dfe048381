import fs from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { game, harborWith } from "../live/game.js";
import { CHECKOUT, fixture, project } from "../support/project.js";

const read = (page: string) => fs.readFileSync(path.join(CHECKOUT, page), "utf8");
const proseOf = (page: string) => read(page).replace(/^```.*?^```/gms, "");
const PAGES = [
  "README.md",
  "CONTRIBUTING.md",
  "CHANGELOG.md",
  ...fs
    .readdirSync(path.join(CHECKOUT, "docs"), { recursive: true, encoding: "utf8" })
    .filter((name) => name.endsWith(".md"))
    .map((name) => path.join("docs", name)),
];

/** As GitHub makes them. */
function anchorsOf(page: string): string[] {
  return [...proseOf(page).matchAll(/^#+ (.*)/gm)].map(([, heading = ""]) =>
    heading
      .toLowerCase()
      .replace(/[^\w -]/g, "")
      .replaceAll(" ", "-"),
  );
}

const LINKS = PAGES.flatMap((page) =>
  [...proseOf(page).matchAll(/\]\((?!\w+:)([^)#]*)(?:#([^)]*))?\)/g)].map(([, file, anchor]) => ({
    page,
    target: file ? path.join(path.dirname(page), file) : page,
    anchor,
  })),
);

test("every link leads to a file, and to a heading in it", () => {
  const broken = LINKS.filter(
    ({ target, anchor }) =>
      !fs.existsSync(path.join(CHECKOUT, target)) || (anchor !== undefined && !anchorsOf(target).includes(anchor)),
  );
  expect(broken).toEqual([]);
});

test("a link leads to every page", () => {
  const linked = new Set(LINKS.filter(({ page, target }) => page !== target).map(({ target }) => target));
  expect(PAGES.filter((page) => page !== "README.md" && !linked.has(page))).toEqual([]);
});

test.each([
  ["find", "arena"],
  ["coverage", "harbor"],
])("docs/%s.md shows the real output", async (command, name) => {
  const [, args = "", stdout] = /```console\n\$ rpckit (.*)\n([^`]*)```/.exec(read(`docs/${command}.md`)) ?? [];
  expect(await project(fixture(name)).run(args)).toEqual({ stdout, stderr: "" });
});

test.each([
  ["call", 0],
  ["verify", 1],
])("docs/live.md shows the real output of %s", async (command, status) => {
  const { port } = await game(harborWith("RingBell", { route: "/harbor/bell" }), (reply) => reply.end('{"count":3}'));
  const [, args, stdout] =
    new RegExp(`\\$ rpckit (${command}.*) --port \\d+\n([^\`]*)`).exec(read("docs/live.md")) ?? [];
  const options = { isTTY: true, env: { NO_COLOR: "1" } };
  expect((await project(fixture("harbor")).run(`${args} --port ${port}`, status, options)).stdout).toBe(stdout);
});

test("docs/document.md shows a real document", async () => {
  const shown = JSON.parse(/```json\n([^`]*)```/.exec(read("docs/document.md"))?.[1] ?? "");
  expect(await project(fixture("arena")).json(`document ${shown.name}`)).toEqual(shown);
});
