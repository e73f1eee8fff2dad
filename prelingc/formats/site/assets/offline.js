// Saves the dictionary on the reader's device, and keeps that copy up to date. worker.js then serves it.
//
// Every file but the page is named after its content, so the page alone decides which build is read. It is
// saved last, when all that it needs is there: a download that breaks off leaves the earlier build whole.

(() => {
  const [section, media, save, progress, said, remove, install, updated] =
    ["offline", "media", "save", "progress", "said", "remove", "install", "updated"].map((id) => document.getElementById(id));
  if (!section || !navigator.serviceWorker || !navigator.locks || !location.protocol.startsWith("http")) return;

  const { labels, offline } = catalogue;
  const absolute = (path) => new URL(path, location.href).href;
  const worker = absolute(offline.worker);
  const PAGE = `${worker}?page`;
  const scope = worker.replace(/\/index_offline\.js$/, "/").replace(/_offline\.js$/, "");
  const AT_ONCE = 6;
  // Another tab must not remove the files that this one is saving.
  const alone = (work) => navigator.locks.request(worker, work);
  const savedPage = () => caches.match(PAGE, { cacheName: worker });
  const hasMedia = (page) => page?.headers.get("X-Media") === "true";

  // A network that wants a login answers every request with its own page.
  async function keep(cache, url) {
    const response = await fetch(url, { cache: "no-cache" });
    if (!response.ok || response.headers.get("Content-Type")?.startsWith("text/html")) throw new Error(url);
    await cache.put(url, response);
  }

  async function filesOf(cache, inventory, withMedia) {
    const listed = await (await cache.match(inventory))?.json();
    const names = listed ? [...listed.needed, ...(withMedia ? listed.media : [])] : [];
    return [inventory, ...names.map((name) => absolute(catalogue.folder + name))];
  }

  // Returns whether the build that is now saved is another than the open one.
  async function fetchChanges(withMedia) {
    const html = await (await fetch(offline.page, { cache: "no-cache" })).text();
    const latest = JSON.parse(html.match(/<script id="catalogue"[^>]*>(.*?)<\/script>/s)[1]);
    const [inventory, own] = [latest.offline.inventory, offline.inventory].map(absolute);
    const cache = await caches.open(worker);
    const present = new Set((await cache.keys()).map((request) => request.url));
    if (!present.has(inventory)) await keep(cache, inventory);
    const files = await filesOf(cache, inventory, withMedia);
    const missing = files.filter((url) => !present.has(url) && url !== inventory);
    progress.max = files.length;
    const runs = await Promise.allSettled(Array.from({ length: AT_ONCE }, async () => {
      while (missing.length) {
        progress.value = files.length - missing.length;
        await keep(cache, missing.pop());
      }
    }));
    for (const run of runs) if (run.status === "rejected") throw run.reason;
    const headers = { "Content-Type": "text/html; charset=utf-8", "X-Media": withMedia };
    await cache.put(PAGE, new Response(html, { headers }));
    // The open page goes on reading its own build, whose files go at the next visit.
    const wanted = new Set([PAGE, ...files, ...(await filesOf(cache, own, withMedia))]);
    await Promise.all([...present].filter((url) => !wanted.has(url)).map((url) => cache.delete(url)));
    return inventory !== own;
  }

  async function startWorker() {
    const registration = await navigator.serviceWorker.register(worker, { scope });
    const started = registration.active ?? registration.waiting ?? registration.installing;
    while (started.state !== "activated") {
      if (started.state === "redundant") throw new Error(worker);
      await new Promise((resolve) => started.addEventListener("statechange", resolve, { once: true }));
    }
  }

  async function show(problem = "") {
    const page = await savedPage();
    const wantsMore = media?.checked && !hasMedia(page);
    const bytes = (page ? 0 : offline.bytes) + (wantsMore ? offline.mediaBytes : 0);
    save.textContent = `${labels.save} (${spelledSize(bytes)})`;
    save.hidden = page && !wantsMore;
    remove.hidden = !page;
    if (media) media.parentElement.hidden = hasMedia(page);
    said.textContent = problem || (page ? labels.saved : "");
    section.hidden = save.disabled = false;
    progress.hidden = true;
  }

  async function saveNow() {
    save.disabled = true;
    progress.hidden = false;
    navigator.storage?.persist?.();
    await startWorker();
    updated.hidden = !(await alone(() => fetchChanges(Boolean(media?.checked))));
  }

  async function removeNow() {
    await alone(() => caches.delete(worker));
    const registration = await navigator.serviceWorker.getRegistration(scope);
    if (registration?.scope === scope) await registration.unregister();
  }

  // Without a connection it fails, which the reader of a saved copy need not hear of.
  const refresh = () => alone(async () => {
    const page = await savedPage();
    if (page && await fetchChanges(hasMedia(page))) updated.hidden = false;
  }).catch(() => {});

  save.addEventListener("click", () => saveNow().then(() => show(), () => show(labels.not_saved)));
  remove.addEventListener("click", () => removeNow().then(() => show()));
  media?.addEventListener("change", () => save.disabled || show());
  updated.addEventListener("click", () => location.reload());
  addEventListener("beforeinstallprompt", (event) => {
    install.hidden = false;
    install.onclick = () => event.prompt().finally(() => (install.hidden = true));
  });
  addEventListener("online", refresh);
  document.addEventListener("visibilitychange", () => document.hidden || refresh());
  // A browser that refuses all storage leaves the section hidden.
  show().then(refresh, () => {});
})();
