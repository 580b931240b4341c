/**
 * One file for each kind of document. It says where the code is, what the template binds and uses,
 * and how text is escaped there. A new kind needs such a file, its parser, and a row here.
 */
import type { DocumentKind } from "../embedding/index.ts";
import { astro } from "./astro.ts";
import { html } from "./html.ts";
import { markdown, mdx } from "./markdown.ts";
import { svelte } from "./svelte.ts";
import { vue } from "./vue.ts";

/** By extension. */
export const KINDS: Readonly<Record<string, DocumentKind>> = {
  vue,
  svelte,
  astro,
  md: markdown,
  markdown,
  mdx,
  html,
  htm: html,
};
