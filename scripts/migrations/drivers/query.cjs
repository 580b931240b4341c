const { load, openPage, pause } = require("./page.cjs");

async function main() {
  const page = openPage("<div></div>");
  const { createElement } = load("react");
  const { flushSync } = load("react-dom");
  const { App, actions, client, useTheClient } = load("./built/app.js");
  const root = load("react-dom/client").createRoot(page.querySelector("div"));
  const render = (number) => flushSync(() => root.render(createElement(App, { page: number })));
  /** Shows the page while work is under way, and when it is done. */
  const show = async (what, act) => {
    act();
    render(what === "start" ? 0 : 1);
    console.log(what, page.body.textContent);
    await pause(300);
    console.log(what, "done", page.body.textContent);
  };
  await show("start", () => {});
  await show("next page", () => {});
  for (const name of Object.keys(actions)) await show(name, () => actions[name]());
  console.log(JSON.stringify(await useTheClient()));
  for (const { queryHash, state, cacheTime, gcTime } of client.getQueryCache().getAll())
    console.log(queryHash, cacheTime ?? gcTime, state.dataUpdateCount, state.isInvalidated);
  process.exit();
}

main();
