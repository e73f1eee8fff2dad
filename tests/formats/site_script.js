// Runs the site's logic in Node: `node site_script.js PAGE` reads calls as JSON, and prints their results.
const fs = require("node:fs");
const path = require("node:path");
const vm = require("node:vm");

const page = process.argv[2];
const catalogue = JSON.parse(fs.readFileSync(page, "utf8").match(/<script id="catalogue"[^>]*>(.*?)<\/script>/s)[1]);
const received = new Map();
const context = vm.createContext({ catalogue, Shards: { receive: (name, data) => received.set(name, data), load } });
const run = (file) => vm.runInContext(fs.readFileSync(file, "utf8"), context, file);

async function load(name) {
  if (!received.has(name)) run(path.join(path.dirname(page), catalogue.folder, `${name}.js`));
  return received.get(name);
}

for (const name of ["folding", "rules", "direction", "data", "search", "groups"]) {
  run(path.join(__dirname, "../../prelingc/formats/site/assets", `${name}.js`));
}

context.search = async (query) => {
  const hits = [];
  for (const [, section] of vm.runInContext("Search", context).sections(query.trim().normalize("NFC"))) {
    for await (const hit of section) hits.push([hit.kind, hit.word]);
  }
  return hits;
};

const calls = JSON.parse(fs.readFileSync(0, "utf8"));
Promise.all(calls.map(([name, ...values]) => vm.runInContext(name, context)(...values)))
  .then((results) => console.log(JSON.stringify(results)));
