/** Takes the picture in the README, from the built playground. */
import { fileURLToPath } from "node:url";
import { fragmentFor, launchChromium, settled, startPlayground } from "./browser.ts";

const PICTURE = fileURLToPath(new URL("../../docs/playground.png", import.meta.url));

const rules = `// Rules are code with holes.
Pow: |[ Math.pow($a, $b) ]| -> |[ $a ** $b ]|

Log: |[ console.log($$$args) ]|
  -> |[ $logger.info($$$args) ]|
  where logger := <import-name(|"./log", "log")>

Square: |[ square($x) ]| -> |[ $x * $x ]|
  where <is-pure> x
`;

const code = `import { square, next } from "./maths";

export function price(item: Item, years: number) {
  console.log("pricing", item);
  const growth = Math.pow(1 + item.rate, years);
  return item.base * growth; // compound
}

export const area = square(side);
export const noise = square(next());
export const volume = Math["pow"](side, 3);
export const first = Math.pow(...sizes, 2);
`;

const [playground, browser] = await Promise.all([startPlayground(), launchChromium()]);
try {
  const page = await browser.newPage({ viewport: { width: 1440, height: 770 } });
  await page.goto(playground.address + fragmentFor({ rules, code, path: "shop.ts" }));
  await settled(page);
  await page.locator("#step-slider").fill("2");
  await page.locator("#code .cm-line").getByText("square(next").click();
  await page.locator("#nodes").getByText("CallExpression").first().click();
  await page.waitForSelector('#term:has-text("square")');
  await page.waitForSelector('#explanation:has-text("is-pure")');
  await page.locator("h1").click();
  await page.screenshot({ path: PICTURE });
} finally {
  await browser.close();
  playground.stop();
}
