// Builds elements. Strings only ever become text nodes, so names from the data stay text.

/** el("p.note", {title: "..."}, children...). The properties are optional; children that are empty are left out. */
function el(selector, ...children) {
  const [tag, ...classes] = selector.split(".");
  const node = document.createElement(tag || "div");
  node.classList.add(...classes);
  if (children[0]?.constructor === Object) {
    for (const [name, value] of Object.entries(children.shift())) {
      if (name === "style") Object.assign(node.style, value);
      else if (name.includes("-") || name === "role") node.setAttribute(name, value);
      else node[name] = value;
    }
  }
  return fill(node, children);
}

/** Replaces what a node holds. */
function fill(node, ...children) {
  node.replaceChildren(...children.flat(Infinity).filter(child => child || child === 0));
  return node;
}

/** Text whose options, such as --lag-knots, are not broken at their hyphens. */
function withWholeOptions(text) {
  return text.split(/(--[a-z][a-z-]{0,24})/).map((part, i) => (i % 2 ? el("span.unbroken", part) : part));
}

/** A drop-down list of [value, label] pairs. choose() is given the pair. */
function chooser(label, choices, chosen, choose) {
  const select = el("select", {onchange: () => choose(choices[select.selectedIndex])},
    choices.map(choice => el("option", {selected: choice === chosen}, choice[1])));
  return el("label.chooser", label, select);
}

/** Text to paste into a shell, with a button that copies it. */
function copyable(text) {
  const code = el("code", withWholeOptions(text));
  const button = el("button", "Copy");
  button.onclick = async () => {
    getSelection().selectAllChildren(code);
    const copied = await navigator.clipboard?.writeText(text).then(() => true, () => false);
    button.textContent = copied ? "Copied" : "Selected";
  };
  return el(".copyable", code, button);
}
