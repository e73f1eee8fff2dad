// Gets the files of data as they are needed: from the site's folder, or from the page if that holds them all.
"use strict";

const catalogue = JSON.parse(document.getElementById("catalogue").textContent);

const Shards = (() => {
  const embedded = JSON.parse(document.getElementById("embedded")?.textContent ?? "{}");
  const received = new Map();
  const loading = new Map();

  // As a script, because a page opened from file:// may not fetch.
  const fromFolder = (name) => new Promise((resolve, reject) => {
    const script = document.createElement("script");
    script.src = `${catalogue.folder}${name}.js`;
    script.onload = script.onerror = () => {
      script.remove();
      if (received.has(name)) return resolve(received.get(name));
      loading.delete(name);
      reject(new Error(catalogue.labels.not_loaded));
    };
    document.head.append(script);
  });

  // A string holds the records packed, as shards.py describes.
  async function records(data) {
    if (typeof data !== "string") return data;
    const bytes = Uint8Array.from(atob(data), (character) => character.charCodeAt(0));
    const unpacked = new Response(new Response(bytes).body.pipeThrough(new DecompressionStream("deflate")));
    const text = new TextDecoder("utf-8", { ignoreBOM: true }).decode(await unpacked.arrayBuffer());
    return text.split("\0\n").map((record) => record.split("\0"));
  }

  function load(name) {
    if (!loading.has(name)) loading.set(name, Promise.resolve(embedded[name] ?? fromFolder(name)).then(records));
    return loading.get(name);
  }

  function fillMedia(parent) {
    for (const element of parent.querySelectorAll("[src^='data:,']")) {
      const name = element.getAttribute("src").slice("data:,".length);
      const kind = name.split(".").pop();
      const type = { jpg: "jpeg", mp3: "mpeg", m4a: "mp4" }[kind] ?? kind;
      element.src = `data:${element.localName === "img" ? "image" : "audio"}/${type};base64,${embedded[name]}`;
    }
  }

  return { receive: (name, data) => received.set(name, data), load, fillMedia };
})();
