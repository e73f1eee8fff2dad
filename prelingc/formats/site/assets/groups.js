// The word groups as a tree. "1.2 World" stands under "1", and "Body > Head" under "Body".

const Groups = (() => {
  const NUMBER = /^\d+(\.\d+)*(?=\.?(\s|$))/;
  const pathOf = (name) => name.match(NUMBER)?.[0].split(".") ?? name.split(/\s*>\s*/);

  // A node has the `label` to show, the group's `name` if it has words of its own, and its `children`.
  function tree(groups) {
    const root = { below: new Map() };
    for (const [name, shards, number] of groups) {
      const title = number && !NUMBER.test(name) ? `${number} ${name}` : name;
      const isNumbered = NUMBER.test(title);
      const path = pathOf(title);
      let node = root;
      for (const [depth, step] of path.entries()) {
        // Two groups with one number are both kept.
        const key = depth === path.length - 1 && node.below.get(step)?.isGroup ? title : step;
        const label = isNumbered ? path.slice(0, depth + 1).join(".") : step;
        if (!node.below.has(key)) node.below.set(key, { label, number: isNumbered && +step, below: new Map() });
        node = node.below.get(key);
      }
      Object.assign(node, { isGroup: true, name: shards.length ? name : "" }, isNumbered && { label: title });
    }
    return shown(root, true);
  }

  // A number that no group has is passed over, but at the top, where its first branches describe it.
  function shown(parent, isTop) {
    const nodes = [...parent.below.values()];
    const numbered = nodes.filter((node) => node.number !== false).sort((a, b) => a.number - b.number);
    return [...numbered, ...nodes.filter((node) => node.number === false)].flatMap((node) => {
      const children = shown(node, false);
      const isBare = !node.isGroup && node.number !== false;
      if (!node.name && (!children.length || (isBare && (!isTop || children.length === 1)))) return children;
      const hint = children.slice(0, 3).map((child) => child.label.replace(/^[\d.]+\s*/, "")).join("; ");
      return [{ label: isBare ? `${node.label} ${hint}…` : node.label, name: node.name ?? "", children }];
    });
  }

  const link = (node) => make("a", { dir: "auto", href: address({ g: node.name }) }, node.label);

  // A branch's own words come first inside it, since a link in its heading would be hit in opening it.
  function list(nodes, own) {
    const branch = (node) => make("details", {},
      make("summary", { dir: "auto" }, node.label), list(node.children, node.name ? [link(node)] : []));
    const items = nodes.map((node) => (node.children.length ? branch(node) : link(node)));
    return make("ul", {}, ...[...own, ...items].map((item) => make("li", {}, item)));
  }

  function element() {
    const nodes = tree(catalogue.groups);
    const className = nodes.some((node) => node.children.length) ? "tree" : "columns";
    return Object.assign(list(nodes, []), { className });
  }

  return { tree, element };
})();
