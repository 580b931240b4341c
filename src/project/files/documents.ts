import { type Document, isDocumentPath, isModulePath, readModule } from "../../documents/index.ts";
import { remembered } from "../../javascript/tree/memo.ts";
import type { FileSystem } from "./file-system.ts";

/**
 * The same files, with the text of its code in place of each component. So the project reads, edits
 * and checks a component as it does any module, and only its last step places the edits.
 */
export function withComponentsAsCode(files: FileSystem): FileSystem {
  const documents = new Map<string, Document | undefined>();
  function documentAt(path: string): Document | undefined {
    if (!isDocumentPath(path) || !isModulePath(path)) return undefined;
    return remembered(documents, path, () => {
      const text = files.read(path);
      return text === undefined ? undefined : readModule(path, text);
    });
  }
  return {
    root: files.root,
    kindOf: (path) => files.kindOf(path),
    realPath: (path) => files.realPath(path),
    read: (path) => documentAt(path)?.programs[0].text ?? files.read(path),
    ownFiles: () => files.ownFiles(),
    documentAt,
  };
}
