// Answers from the copy that the reader has saved, if there is one. The page saves it and keeps it up to date.
"use strict";

const name = location.origin + location.pathname;
const stem = decodeURIComponent(location.pathname).replace(/_offline\.js$/, "");

// Hosts also serve a page without its ".html", and "index.html" as its folder.
const isPage = (path) => [stem, stem.replace(/\/index$/, "/")].includes(path.replace(/\.html$/i, ""));

// Safari plays a sound only if it gets the very bytes that it asks for.
async function part(response, range) {
  const whole = await response.blob();
  const start = Number(range[1]);
  const end = Math.min(range[2] ? Number(range[2]) + 1 : Infinity, whole.size);
  const headers = { "Content-Type": whole.type, "Content-Range": `bytes ${start}-${end - 1}/${whole.size}` };
  return new Response(whole.slice(start, end), { status: 206, headers });
}

async function answer(request, key) {
  const saved = await caches.match(key, { cacheName: name, ignoreVary: true }).catch(() => null);
  const range = request.headers.get("Range")?.match(/^bytes=(\d+)-(\d*)$/);
  return !saved ? fetch(request) : range ? part(saved, range) : saved;
}

addEventListener("install", () => skipWaiting());
addEventListener("activate", (event) => event.waitUntil(clients.claim()));
addEventListener("fetch", (event) => {
  const { request } = event;
  const path = decodeURIComponent(new URL(request.url).pathname);
  if (request.method !== "GET") return;
  if (request.mode === "navigate" && isPage(path)) event.respondWith(answer(request, `${name}?page`));
  else if (path.startsWith(`${stem}_files/`)) event.respondWith(answer(request, request.url));
});
