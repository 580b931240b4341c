const React = require("react");
const { render } = require("react-dom");
const TestUtils = require("react-dom/test-utils");
const ShallowRenderer = require("react-test-renderer/shallow");

TestUtils.act(() => React.unstable_act(() => new ShallowRenderer()));

document.addEventListener("DOMContentLoaded", () => {
  render(<App ref={(app) => (window.app = app)} />, document.body.firstChild);
  document.querySelector("input").focus();
});
