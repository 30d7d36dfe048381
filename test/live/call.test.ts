import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { runCli } from "../../src/cli/run.js";
import { callRpc } from "../../src/index.js";
import { addressOf, resolveGame } from "../../src/live/address.js";
import { replyText } from "../../src/live/reply.js";
import { fixture, project } from "../support/project.js";
import { game, HARBOR, harborWith } from "./game.js";

async function ring(body: string | Buffer, httpStatus: number, exitCode: number, surroundings = {}) {
  const { url, requests } = await game(HARBOR, (response) => response.writeHead(httpStatus).end(body));
  const output = await project().run(`call RingBell --url ${url}`, exitCode, surroundings);
  expect(requests).toHaveLength(1);
  return { ...output, headers: requests[0].headers };
}

describe("the address", () => {
  test.each([
    [{}, "http://127.0.0.1:11223"],
    [{ port: 12321 }, "http://127.0.0.1:12321"],
    [{ url: "devkit" }, "http://devkit:11223"],
    [{ url: "devkit:80" }, "http://devkit"],
    [{ url: "http://devkit", port: 7 }, "http://devkit:7"],
    [{ url: "http://[::1]:7/listrpcs" }, "http://[::1]:7"],
    [{ url: "https://proxy/game/" }, "https://proxy/game"],
  ])("of %j is %s", (options, address) => {
    expect(addressOf(resolveGame(options))).toBe(address);
  });

  test.each([
    { url: "" },
    { url: "12321" },
    { url: "ftp://a" },
    { url: "http://u:p@a" },
    { url: "http://a?b" },
    { port: 65536 },
    { url: "a:0" },
    { url: "a:1", port: 2 },
  ])("%j is refused", (options) => expect(() => resolveGame(options)).toThrow("Invalid game address"));

  test("may be a port alone, or have a prefix", async () => {
    const { port, url, requests } = await game(HARBOR);
    await project().run(`call RingBell --port ${port}`);
    await project().run(`call RingBell --url ${url}/proxy/`);
    expect(requests.map((request) => request.url)).toEqual(["/harbor/ringbell", "/proxy/harbor/ringbell"]);
  });
});

describe("a reply", () => {
  test("goes into a pipe byte for byte", async () => {
    const bytes = Buffer.from([0xef, 0xbb, 0xbf, 0x1b, 0xff, 0x00, 0x0d, 0x7b]);
    const { url } = await game(HARBOR, (response) => response.end(bytes));
    const chunks: Buffer[] = [];
    const stream = { write: (chunk: string | Uint8Array) => chunks.push(Buffer.from(chunk)) };
    const surroundings = { cwd: project().dir, env: { RPCKIT_AUTH_TOKEN: "hunter2" }, stdout: stream, stderr: stream };
    expect(await runCli(["call", "RingBell", "--url", url], surroundings)).toBe(0);
    expect(Buffer.concat(chunks)).toEqual(bytes);
  });

  test("is indented on a terminal, with its digits and with control characters escaped", async () => {
    const { stdout } = await ring('{"id":9007199254740993,\r\n"e":[ ],"s":"it\\\'s \u009b{,"}', 200, 0, {
      isTTY: true,
    });
    expect(stdout).toBe('{\n  "id": 9007199254740993,\n  "e": [],\n  "s": "it\'s \\u009b{,"\n}\n');
    expect((await ring("a\u001b[2J\nb", 200, 0, { isTTY: true })).stdout).toBe("a\\u001b[2J\nb\n");
  });

  test("is indented as JSON.stringify would", () => {
    const agrees = (value: unknown) =>
      replyText(Buffer.from(JSON.stringify(value))) === `${JSON.stringify(value, null, 2)}\n`;
    fc.assert(fc.property(fc.jsonValue({ maxDepth: 5 }), agrees), { seed: 8, numRuns: 300 });
  });

  test.each([
    ['{"succeeded":false,"value":"can\\\'t"}', 200, 1],
    ['\ufeff{"succeeded":false}', 200, 1],
    ['{"succeeded":true,"inner":{"succeeded":false}}', 200, 0],
    ['{"errorMessage":"can\\\'t"}', 400, 1],
    ["", 500, 1],
    ["", 204, 0],
  ])("%s with the status %i is exit %i", async (body, status, exitCode) => {
    expect((await ring(body, status, exitCode)).stdout).toBe(body);
  });
});

describe("the token", () => {
  const env = { RPCKIT_AUTH_TOKEN: 'hunter"2/é ' };

  test("is asked for by name after a 403", async () => {
    const { stderr, headers } = await ring("", 403, 1);
    expect(stderr).toContain("RPCKIT_AUTH_TOKEN");
    expect(headers).not.toHaveProperty("authtoken");
  });

  test.each([true, false])("is sent, and masked in every encoding of an echo (terminal: %s)", async (isTTY) => {
    const echo = 'hunter"2/é hunter\\"2\\/\\u00E9 hunter%222%2f%C3%A9';
    const { stdout, headers } = await ring(echo, 200, 0, { env, isTTY });
    expect(stdout.trim()).toBe("*** *** ***");
    expect(Buffer.from(String(headers.authtoken), "latin1").toString()).toBe('hunter"2/é');
  });

  test("is in no error, warning or report", async () => {
    const token = "hunter2";
    const { url } = await game([...HARBOR, { name: `Echo${token}`, route: `//${token}`, verb: "GET" }]);
    const runs: [string, number][] = [
      [`call Echo${token}`, 2],
      [`call SetTide height=${token}`, 2],
      [`call RingBell ${token}=1`, 0],
      [`call RingBell --token=${token}`, 2],
      ["verify --json", 1],
    ];
    for (const [line, status] of runs) {
      const output = await project().run(`${line} --url ${url}`, status, {
        env: { RPCKIT_AUTH_TOKEN: token, RPCKIT_DEBUG: "1" },
      });
      expect(output.stdout + output.stderr).toContain("***");
      expect(output.stdout + output.stderr).not.toContain(token);
    }
    await expect(callRpc({ url, token, name: "SetTide", args: [`height=${token}`], source: false })).rejects.toThrow(
      '"***"',
    );
  });

  test("cannot contain a line break", () => {
    expect(() => resolveGame({ token: "a\r\nb: c" })).toThrow("Invalid token");
  });
});

describe("no request goes to another server", () => {
  test("by a redirect", async () => {
    const other = await game([]);
    const redirect: Parameters<typeof game>[1] = (response) =>
      response.writeHead(307, { location: `${other.url}/x` }).end();
    const p = project();
    expect((await p.run(`call RingBell --url ${(await game(HARBOR, redirect)).url}`, 1)).stderr).toContain(
      "Redirects are not followed",
    );
    expect((await p.run(`verify --url ${(await game(redirect)).url}`, 2)).stderr).toContain(
      "Redirects are not followed",
    );
    expect(other.requests).toEqual([]);
  });

  test.each(["http://HOST/x", "//HOST/x", "@HOST/x", "/\\HOST/x", "/x\r\nHost: HOST"])(
    "by the route %j",
    async (route) => {
      const other = await game([]);
      const { url, requests } = await game(
        harborWith("RingBell", { route: route.replace("HOST", `127.0.0.1:${other.port}`) }),
      );
      expect((await project().run(`call RingBell --url ${url}`, 2)).stderr).toContain("unusable route");
      expect([...requests, ...other.requests]).toEqual([]);
    },
  );
});

describe.each(["call RingBell", "verify"])("%s is exit 2, with the likely causes,", (command) => {
  const CAUSES = /-rpcport=[\s\S]*Shipping/;

  test("when nothing listens", async () => {
    const { url, close } = await game([]);
    await close();
    expect((await project().run(`${command} --url ${url}`, 2)).stderr).toMatch(CAUSES);
  });

  test("when the list does not come", async () => {
    const { stderr } = await project().run(`${command} --timeout 0.05 --url ${(await game(() => {})).url}`, 2);
    expect(stderr).toContain("timed out");
    expect(stderr).toMatch(CAUSES);
  });

  test.each(["<html>", "{}", "[null]", '[{"name":"A"}]', '[{"name":"A","route":"/a","verb":"GET","args":7}]'])(
    "for the list %s",
    async (text) => {
      const { stdout, stderr } = await project().run(
        `${command} --url ${(await game((response) => response.end(text))).url}`,
        2,
      );
      expect(stderr).toContain("ERROR: The reply is not a list of RPCs");
      expect(stderr).toMatch(CAUSES);
      expect(stdout).toBe("");
    },
  );
});

test("the time-out covers a reply that trickles, and nothing is retried", async () => {
  const { url, requests } = await game(HARBOR, (response) => {
    const timer = setInterval(() => response.write(" "), 10);
    response.on("close", () => clearInterval(timer));
  });
  expect((await project().run(`call RingBell --timeout 1 --url ${url}`, 2)).stderr).toMatch(
    /timed out[\s\S]*not retried/,
  );
  expect(requests).toHaveLength(1);
});

test("a truncated reply is an error", async () => {
  const { url, requests } = await game(HARBOR, (response) => response.write("{", () => response.destroy()));
  expect(await project().run(`call RingBell --url ${url}`, 2)).toMatchObject({
    stdout: "",
    stderr: expect.stringContaining("crashed"),
  });
  expect(requests).toHaveLength(1);
});

test("a name that the game lacks gets its context, or the nearest names", async () => {
  const { url } = await game(HARBOR.filter(({ name }) => name !== "DockShip"));
  const p = project(fixture("harbor"));
  expect((await p.run(`call DockShip --url ${url}`, 2)).stderr).toContain(
    "the context InGame (RegisterInMatchHttpCallbacks, Source/",
  );
  expect((await p.run(`call ringbell --url ${url}`, 2)).stderr).toContain("Did you mean RingBell?");
});
