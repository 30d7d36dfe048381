import fs from "node:fs";
import path from "node:path";
import { describe, expect, test } from "vitest";
import { parse } from "yaml";
import type { CuratedConvention } from "../../src/index.js";
import { catalogue } from "../../src/scaffold/conventions/catalogue.js";
import { CHECKOUT, fixture, type Project, project } from "../support/project.js";

const PATTERNS = ".rpc/patterns/Harbor/patterns.yaml";
const CONFIG = ".rpc/patterns/Harbor/config.yaml";
const CPP = "Source/Harbor/Private/HarborAutomation.cpp";
const harbor = (config?: string) => project(fixture("harbor"), config ? { ".rpc/config.yaml": config } : {});

async function curated(p: Project): Promise<Record<string, CuratedConvention>> {
  const conventions: CuratedConvention[] = (await p.json("curate --json")).conventions;
  return Object.fromEntries(conventions.map((convention) => [convention.key, convention]));
}

const newCode = async (p: Project, args = "") => (await p.run(`generate LoadCargo ${args}`)).stdout;

describe("what is learnt", () => {
  test("each convention has its evidence and an example", async () => {
    expect(await curated(harbor())).toMatchObject({
      "contexts.InGame.category": { value: "Ships", source: "learnt", evidence: "2 of 2", example: `${CPP}:21` },
      "hook.binding_wrapper": { value: "CreateRouteHandle({binding})", evidence: "4 of 4", example: `${CPP}:10` },
      "handler.name": { value: "On{rpc}", evidence: "4 of 4" },
      "wrapper.sent_name": { value: '"{rpc}"', evidence: "3 of 4", example: "Build/Scripts/HarborCalls.cs:11" },
      "wrapper.parameter": { value: "{KeyName}", evidence: "3 of 3" },
      "wrapper.form.query": {
        evidence: "1 of 1",
        value: `public static HttpResponseMessage {method}(RpcTarget Target, {each}{parameter}{end})
{
	Dictionary<string, object> Args = new Dictionary<string, object>();
	{each}Args.Add("{key}", {value});{end}
	return RpcExecutor.CallRPCWithUrlParams(Target, {name}, Args);
}`,
      },
      "wrapper.async_name": { value: "{rpc}Async", source: "default", evidence: null, example: null },
    });
  });

  test("another house style gives other rules", async () => {
    expect(await curated(project(fixture("forge")))).toMatchObject({
      "wrapper.sent_name": { value: "nameof({method})", evidence: "3 of 3" },
      "wrapper.response_name": { value: "{rpc}Result", evidence: "1 of 1" },
      "wrapper.response_member": { value: "public {type} {KeyName};" },
      "csharp.indent": { value: "4" },
      "csharp.braces": { value: "same-line" },
    });
  });

  test("an RPC without its endpoint is not an example, and an outlier lowers the evidence", async () => {
    const p = harbor();
    p.edit(CPP, "UHarborAutomation::OnRingBell(", "UHarborAutomation::Unused(");
    p.edit(CPP, "/harbor/settide", "/water");
    expect((await curated(p))["hook.path"]).toMatchObject({ value: "/harbor/{rpcname}", evidence: "2 of 3" });
  });

  test("a project without RPCs gets the defaults and a warning", async () => {
    const p = project(fixture("meadow"));
    expect((await p.run("curate")).stderr).toContain("No RPC has both a hook and an endpoint");
    const conventions = await curated(p);
    expect(new Set(Object.values(conventions).map(({ source }) => source))).toEqual(new Set(["default"]));
    expect(conventions["handler.name"]?.value).toBe("Http{rpc}Command");
  });
});

describe("the files", () => {
  test("patterns.yaml has a version and the evidence, and a second run writes the same", async () => {
    const p = harbor();
    await p.run("curate");
    const first = p.read(PATTERNS);
    expect(parse(first)).toMatchObject({
      version: 1,
      project: "Harbor",
      conventions: { handler: { name: { value: "On{rpc}", evidence: "4 of 4", example: `${CPP}:10` } } },
    });
    await p.run("curate");
    expect(p.read(PATTERNS)).toBe(first);
  });

  test("they change neither the workspace's config nor what is generated", async () => {
    const p = harbor("context_inference_rules: [{ priority: 1, prefix_pattern: 'Load*', context: InGame }]\n");
    const before = await newCode(p, "ship:string --returns n:int");
    expect(before).toContain('TEXT("Ships")');
    await p.run("curate");
    expect(parse(p.read(CONFIG))).toEqual({ version: 1 });
    expect(await newCode(p, "ship:string --returns n:int")).toBe(before);
  });

  test("an existing config.yaml is left alone", async () => {
    const p = project(fixture("harbor"), { [CONFIG]: "# mine\n" });
    await p.run("curate");
    expect(p.read(CONFIG)).toBe("# mine\n");
  });

  test("the folder is named by --project, and is then reused", async () => {
    const p = harbor();
    await p.run("curate --project Docks");
    await p.run("curate");
    expect(fs.readdirSync(p.at(".rpc/patterns"))).toEqual(["Docks"]);
  });

  test("a read-only patterns.yaml is refused unless it is checked out", async () => {
    const p = project(fixture("harbor"), { [PATTERNS]: "version: 1\n" });
    fs.chmodSync(p.at(PATTERNS), 0o444);
    expect((await p.run("curate", 2)).stderr).toContain(PATTERNS);
    expect([p.read(PATTERNS), p.exists(CONFIG)]).toEqual(["version: 1\n", false]);
    const checkout = `"${process.execPath}" -e "fs.chmodSync(process.argv[1], 0o644)"`;
    await p.run(["curate", "--checkout", checkout]);
    expect(p.read(PATTERNS)).toContain("On{rpc}");
  });

  test.each(["curate", "generate Load"])("%s refuses a newer patterns.yaml", async (command) => {
    const p = project(fixture("harbor"), { [PATTERNS]: "version: 2\nconventions: [new]\n" });
    expect((await p.run(command, 2)).stderr).toContain(`ERROR: File is from a newer rpckit\nFile: ${PATTERNS}\n`);
    expect(p.read(PATTERNS)).toBe("version: 2\nconventions: [new]\n");
  });
});

describe("overrides", () => {
  const page = fs.readFileSync(path.join(CHECKOUT, "docs/curate.md"), "utf8");

  test("the example in docs/curate.md takes effect, and is reported as an override", async () => {
    const p = harbor(/```yaml\n(conventions:.*?)```/s.exec(page)?.[1]);
    const diff = await newCode(p);
    for (const text of ["::HandleLoadCargo(", '"/game/load-cargo"', " CallLoadCargo("]) expect(diff).toContain(text);
    expect((await curated(p))["handler.name"]).toMatchObject({
      value: "Handle{rpc}",
      source: "override",
      overridden_in: ".rpc/config.yaml",
    });
    expect(parse(p.read(PATTERNS)).conventions.handler.name.value).toBe("On{rpc}");
  });

  test("docs/curate.md lists every key", () => {
    const keys = catalogue([]).map(({ key }) =>
      key.replace("Unknown", "<name>").replace(/(?<=^wrapper\.form\.).*/, ""),
    );
    expect(keys.filter((key) => !page.includes(`\`${key}`))).toEqual([]);
  });

  test("a wrapper's whole form and its response class can be set", async () => {
    const p = harbor(`conventions:
  wrapper:
    response_name: "{rpc}Dto"
    response_member: "public {type} {key};"
    array_type: "List<{type}>"
    form:
      body_reply: |
        public static {response} {method}(RpcTarget game, {each}{parameter}{end}) =>
        \tgame.CallRpc<{response}>({name}, new Dictionary<string, object> { {each}["{key}"] = {value}{end} });
`);
    const diff = await newCode(p, "tags:string[] --returns ids:int[]");
    expect(diff).toContain(`+		public static LoadCargoDto LoadCargo(RpcTarget game, List<string> Tags) =>
+			game.CallRpc<LoadCargoDto>("LoadCargo", new Dictionary<string, object> { ["tags"] = Tags });
`);
    expect(diff).toContain("+\t\tpublic List<int> ids;\n");
  });

  test("an edit of patterns.yaml takes effect and is kept, and the config wins over it", async () => {
    const p = harbor();
    await p.run("curate");
    p.edit(PATTERNS, "value: On{rpc}", "value: Serve{rpc}");
    await p.run("curate");
    expect(await newCode(p)).toContain("::ServeLoadCargo(");
    p.write(CONFIG, 'conventions: { handler: { name: "Do{rpc}" } }\n');
    expect(await newCode(p)).toContain("::DoLoadCargo(");
  });

  test("a value that was only learnt is learnt again from the source", async () => {
    const p = harbor();
    await p.run("curate");
    p.edit(CPP, /"\/harbor\//g, '"/port/');
    expect(await newCode(p)).toContain('"/port/loadcargo"');
  });

  test.each([
    ["handler: { name: Handle }", "must contain {rpc}"],
    ['wrapper: { name: "{rcp}" }', "{rcp} is not a placeholder here"],
    ["csharp: { indent: wide }", "Expected tab, or a number from 1 to 8"],
    ["wrapper: { name: [a] }", "Expected text"],
  ])("%s is an error with its place", async (setting, issue) => {
    const { stderr } = await harbor(`conventions:\n  ${setting}\n`).run("generate Load", 2);
    expect(stderr).toContain(".rpc/config.yaml:2");
    expect(stderr).toContain(issue);
  });

  test("an unknown key is a warning", async () => {
    const { stderr } = await harbor('conventions: { handler: { nane: "X{rpc}" } }\n').run("curate");
    expect(stderr).toContain("unknown convention handler.nane is ignored. Did you mean handler.name?");
  });
});
