/**
 * Where the code is in a Vue, Svelte, Astro, Markdown or HTML file. The layers above never see the
 * document: they get each of its programs as a text of its own, and their edits are placed back.
 *
 * - `kinds`: one file for each kind of document
 * - `embedding`: from the pieces of code to such a text, and from its edits to the document's
 * - `document`: reading a file by its kind; `placement`: placing edits, and checking the result
 */
export {
  type Document,
  DOCUMENT_EXTENSIONS,
  isComponentPath,
  isDocumentPath,
  isModulePath,
  preloadParserFor,
  readDocument,
  readModule,
} from "./document.ts";
export type { EmbeddedCode } from "./embedding/index.ts";
export { faultOfReading, type PlacedEdits, placeEdits, placeUnchecked } from "./placement.ts";
