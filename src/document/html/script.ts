/** Runs in the browser. It builds elements and text nodes only, so nothing from source is ever parsed as markup. */
export const SCRIPT = String.raw`
"use strict";
const byId = (id) => document.getElementById(id);
const { columns, gameUrl, entries } = JSON.parse(byId("data").textContent);
const ROWS_PER_BATCH = 100;
const BADGE_CLASSES = new Map([
  ["full", "good"], ["found", "good"], ["covered", "good"],
  ["substantial", "warn"], ["unknown", "warn"], ["unknown[]", "warn"], ["not covered", "warn"],
  ["partial", "bad"], ["missing", "bad"],
]);
const windowsQuotes = (line) => line.replaceAll('"', '\\"').replaceAll("'", '"');
const SHELLS = new Map([
  ["sh", (line) => line],
  ["cmd", windowsQuotes],
  ["PowerShell", (line) => windowsQuotes(line).replace("curl", "curl.exe --%")],
]);
let matches = entries;
let selected = null;

// Storage is unavailable in some places, such as a build server's sandboxed artifacts.
const settings = new Map();
function loadSetting(key) {
  try { return settings.get(key) ?? localStorage.getItem("rpckit." + key); } catch { return null; }
}
function saveSetting(key, value) {
  settings.set(key, value);
  try { localStorage.setItem("rpckit." + key, value); } catch {}
}

function make(tag, properties, ...children) {
  const node = Object.assign(document.createElement(tag), properties);
  node.append(...children.filter(Boolean));
  return node;
}
const badge = (text) => text && make("span", { className: "badge " + (BADGE_CLASSES.get(text) ?? "") }, text);
const verbLabel = (verb) => make("span", { className: "verb " + verb }, verb);
const quiet = (text) => make("p", { className: "quiet" }, text);
const section = (title, ...children) => make("section", {}, make("h3", {}, title), ...children);
const bullets = (items) => make("ul", {}, ...items.map((item) => make("li", {}, item)));
const anchorOf = (entry) => "#" + new URLSearchParams({ rpc: entry.name });
const number = (count) => count.toLocaleString("en");

function table(kind, rows, whenEmpty) {
  if (rows.length === 0) return quiet(whenEmpty);
  const cell = (text, index) => {
    const column = columns[kind][index];
    const marked = (column === "Type" || column === "Status") && BADGE_CLASSES.has(text);
    return make("td", { className: column.toLowerCase() }, marked ? badge(text) : text);
  };
  const head = make("tr", {}, ...rows[0].map((_, index) => make("th", { scope: "col" }, columns[kind][index])));
  const body = rows.map((row) => make("tr", {}, ...row.map(cell)));
  return make("div", { className: "table" },
    make("table", { id: kind }, make("thead", {}, head), make("tbody", {}, ...body)));
}

function curlBox(entry) {
  if (!entry.curl) return quiet("The path or the verb is unknown.");
  const line = make("pre", { id: "curl" });
  const url = make("input", { id: "url", value: loadSetting("url") ?? gameUrl, ariaLabel: "Address of the game" });
  const shell = make("select", { id: "shell", ariaLabel: "Shell" }, ...[...SHELLS.keys()].map((it) => new Option(it)));
  shell.value = SHELLS.has(loadSetting("shell")) ? loadSetting("shell") : navigator.platform.startsWith("Win") ? "cmd" : "sh";
  const copy = make("button", { id: "copy", type: "button" });
  const write = () => {
    const typed = url.value.trim().replace(/\/+$/, "");
    const valid = /^[\w.:/[\]-]+$/.test(typed);
    url.ariaInvalid = String(!valid);
    line.textContent = SHELLS.get(shell.value)(entry.curl.replace(gameUrl, valid ? typed : gameUrl));
    copy.textContent = "Copy";
  };
  url.oninput = () => { saveSetting("url", url.value); write(); };
  shell.onchange = () => { saveSetting("shell", shell.value); write(); };
  copy.onclick = async () => {
    getSelection().selectAllChildren(line);
    // A page served over plain HTTP has no clipboard object.
    const copied = await navigator.clipboard?.writeText(line.textContent).then(() => true, () => false);
    copy.textContent = copied || document.execCommand("copy") ? "Copied" : "Press Ctrl+C";
  };
  write();
  return make("div", { className: "curl" }, make("div", {}, url, shell, copy), line);
}

function show(entry) {
  selected = entry;
  for (const row of byId("list").children) row.ariaCurrent = String(row.entry === entry);
  byId("detail").scrollTop = 0;
  if (!entry) {
    byId("detail").replaceChildren(quiet(entries.length ? "Nothing matches." : "No RPC was found."));
    return;
  }
  const noParameters = entry.transport === "none" ? "No parameters." : "No known parameters in the " + entry.transport + ".";
  byId("detail").replaceChildren(make("article", {},
    make("div", { className: "title" }, make("h2", {}, entry.name),
      ...[entry.context, entry.category, entry.completeness, entry.coverage].map(badge)),
    make("p", { className: "route" }, ...entry.verbs.map(verbLabel), entry.path ?? "(unknown path)"),
    make("p", { id: "description" }, entry.description),
    section("Request", table("request", entry.request, noParameters)),
    section("Reply", table("reply", entry.reply, "No body.")),
    entry.notes.length && section("Notes", bullets(entry.notes)),
    section("Try it", curlBox(entry)),
    section("Layers", table("layers", entry.layers)),
    entry.coverage && section("Called from", entry.callers.length ? bullets(entry.callers) : quiet("No test reaches it.")),
  ));
}

function listMore() {
  const list = byId("list");
  const start = list.childElementCount;
  list.append(...matches.slice(start, start + ROWS_PER_BATCH).map((entry) =>
    make("a", { entry, href: anchorOf(entry), ariaCurrent: String(entry === selected), onclick: () => show(entry) },
      verbLabel(entry.verbs[0] ?? "?"),
      make("span", { className: "name" }, entry.label[0], make("small", {}, entry.label[1])),
      entry.completeness !== "full" && badge(entry.completeness))));
}

function searchText(entry) {
  const cells = ["request", "reply"].flatMap((kind) =>
    entry[kind].map((row) => [row[0], row[columns[kind].indexOf("Description")]]));
  const places = entry.layers.map((row) => row.slice(2));
  const texts = [entry.name, entry.verbs, entry.path, entry.description, entry.category, cells, places];
  entry.searchText ??= texts.flat(2).join("\n").toLowerCase();
  return entry.searchText;
}

function applyFilters() {
  const words = byId("search").value.toLowerCase().split(/\s+/).filter(Boolean);
  const chosen = [...byId("filters").children].filter((select) => select.value);
  const found = entries.filter((entry) =>
    chosen.every((select) => entry[select.id] === select.value) &&
    words.every((word) => (entry.searchText ?? searchText(entry)).includes(word)));
  const byName = (entry) => words.every((word) => entry.name.toLowerCase().includes(word));
  matches = [...found.filter(byName), ...found.filter((entry) => !byName(entry))];
  byId("count").textContent = number(matches.length) + " of " + number(entries.length);
  byId("list").replaceChildren();
  byId("list").scrollTop = 0;
  listMore();
  show(words.length === 0 && matches.includes(selected) ? selected : matches[0]);
}

function reveal(entry) {
  const index = matches.indexOf(entry);
  while (byId("list").childElementCount <= index) listMore();
  show(entry);
  byId("list").children[index]?.scrollIntoView({ block: "nearest" });
}

function followAnchor() {
  const name = new URLSearchParams(location.hash.slice(1)).get("rpc");
  const entry = entries.find((it) => it.name === name);
  if (entry && entry !== selected) reveal(entry);
}

function tally(key) {
  const counts = new Map();
  for (const entry of entries) if (entry[key]) counts.set(entry[key], (counts.get(entry[key]) ?? 0) + 1);
  return [...counts].sort(([a], [b]) => b === "partial" ? -1 : a === "partial" ? 1 : a.localeCompare(b, "en"));
}

for (const [label, count] of [["in all", entries.length], ...tally("completeness"), ...tally("coverage")]) {
  byId("totals").append(make("li", {}, make("b", { className: BADGE_CLASSES.get(label) ?? "" }, number(count)), " " + label));
}
for (const key of ["context", "completeness", "coverage"]) {
  const options = tally(key).map(([value, count]) => new Option(value + " (" + number(count) + ")", value));
  if (options.length === 0) continue;
  byId("filters").append(
    make("select", { id: key, ariaLabel: key, onchange: applyFilters }, new Option("Any " + key, ""), ...options));
}

const theme = document.documentElement.dataset;
if (loadSetting("theme")) theme.theme = loadSetting("theme");
byId("theme").onclick = () => {
  const dark = theme.theme ? theme.theme === "dark" : matchMedia("(prefers-color-scheme: dark)").matches;
  theme.theme = dark ? "light" : "dark";
  saveSetting("theme", theme.theme);
};
byId("search").oninput = applyFilters;
byId("list").onscroll = ({ target }) => {
  if (target.scrollTop + 2 * target.clientHeight > target.scrollHeight) listMore();
};
document.onkeydown = (event) => {
  if (event.key === "/" && !event.target.matches("input")) {
    event.preventDefault();
    byId("search").focus();
    byId("search").select();
  }
  const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
  const next = step && event.target.matches("#search, #list a") && matches[matches.indexOf(selected) + step];
  if (!next) return;
  event.preventDefault();
  reveal(next);
  history.replaceState(null, "", anchorOf(next));
};
window.onhashchange = followAnchor;
applyFilters();
followAnchor();
`;
