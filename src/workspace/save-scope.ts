import { CONFIG_VERSION, projectConfigFile, WORKSPACE_CONFIG } from "./config.js";
import { encodeLike } from "./encoding.js";
import { writeUserFile } from "./safe-write.js";
import type { Workspace } from "./workspace.js";
import { readYamlFile } from "./yaml-file.js";
import { isMapValue, YamlValue } from "./yaml-value.js";

/** The project's config when it was asked for, or when its `search_config` would override the workspace's. */
async function configToSaveIn(workspace: Workspace): Promise<string> {
  if (workspace.patternsProject === null) return WORKSPACE_CONFIG;
  const file = projectConfigFile(workspace.patternsProject);
  if (workspace.project !== null) return file;
  const yaml = await readYamlFile(workspace, file);
  return yaml && new YamlValue(yaml, []).get("search_config").entries().length > 0 ? file : WORKSPACE_CONFIG;
}

/** Stores this run's folders and excludes in the config, keeping its comments, and returns the file's path. */
export async function saveScope(workspace: Workspace, checkout?: string): Promise<string> {
  const { config, scope, target, additionalPaths } = workspace;
  const file = await configToSaveIn(workspace);
  const yaml = await readYamlFile(workspace, file);
  const { Document, isMap, isScalar, isSeq } = await import("yaml");
  const document = yaml?.document ?? new Document();
  if (!isMapValue(yaml?.value)) document.contents = document.createNode({ version: CONFIG_VERSION });
  if (!isMap(document.get("search_config"))) document.set("search_config", document.createNode({}));

  const setList = (key: string, values: string[]): void => {
    const list = document.getIn(["search_config", key]);
    if (!isSeq(list)) {
      document.setIn(["search_config", key], document.createNode(values));
      return;
    }
    // Entries that stay keep their nodes, and so their comments.
    const kept = (value: string): unknown => list.items.find((item) => isScalar(item) && item.value === value);
    list.items = values.map((value) => kept(value) ?? document.createNode(value));
  };
  const base = target === null ? config.basePaths.map(({ path }) => path) : [target];
  setList("base_paths", [...new Set([...(base.length > 0 ? base : ["."]), ...additionalPaths])]);
  if (scope.excludes.length > 0) setList("additional_excludes", scope.excludes);
  if (scope.includeEngine) document.setIn(["search_config", "include_engine"], true);

  const text = document.toString({ lineWidth: 0, flowCollectionPadding: false });
  writeUserFile(workspace, file, yaml ? encodeLike(yaml.source, text, file) : text, checkout);
  return file;
}
