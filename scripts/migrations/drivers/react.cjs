const { load, openPage, pause } = require("./page.cjs");

async function main() {
  const page = openPage(
    '<div id="app"></div><div id="served"><span>served</span></div><div id="typed"></div>',
  );
  const served = page.querySelector("span");
  const app = load("./built/app.js");
  console.log("at once:", page.querySelector("h1")?.outerHTML);
  load("./built/types.js");
  await pause(200);
  console.log(page.body.innerHTML.replaceAll("><", ">\n<"));
  console.log("hydrated:", served.isConnected && Object.keys(served).length > 0);
  console.log(app.twice(), app.once(), await app.tested());
  process.exit();
}

main();
