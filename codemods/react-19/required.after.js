const React = require("react");
const ShallowRenderer = require("react-shallow-renderer");
const { createRoot } = require("react-dom/client");
const { flushSync } = require("react-dom");
const { act } = require("react");

act(() => React.act(() => new ShallowRenderer()));

document.addEventListener("DOMContentLoaded", () => {
  flushSync(() => createRoot(document.body.firstChild).render(<App ref={(app) => (window.app = app)} />));
  document.querySelector("input").focus();
});
