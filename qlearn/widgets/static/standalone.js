// Runs a widget's module on a page with no kernel, with a plain object as its model.
const host = document.currentScript.parentElement;

async function standalone({ module, css, state }) {
  let listeners = [];
  const model = {
    get: (name) => state[name],
    set(name, value) {
      state[name] = value;
      listeners.forEach((listener) => listener());
    },
    on: (_, listener) => listeners.push(listener),
    off: () => (listeners = []),
    save_changes() {},
  };
  const url = URL.createObjectURL(new Blob([module], { type: "text/javascript" }));
  const widget = (await import(url)).default;
  URL.revokeObjectURL(url);
  host.replaceChildren(Object.assign(document.createElement("style"), { textContent: css }));
  widget.render({ model, el: host });
}
