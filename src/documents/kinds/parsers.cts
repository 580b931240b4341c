/** These are large, so they are not in the bundle, and each is loaded when a file needs it. */
/* eslint-disable @typescript-eslint/no-require-imports */
export = {
  astro: (): unknown => require("@astrojs/compiler-rs"),
  html: (): unknown => require("parse5"),
  markdown: (): unknown => require("markdown-it"),
  svelte: (): unknown => require("svelte/compiler"),
  vue: (): unknown => require("@vue/compiler-dom"),
};
