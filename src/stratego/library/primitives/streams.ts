/** The values behind `Stream(_)`. */
import { Blob, type Term, unwrapLeaf } from "../../../terms/term.ts";
import type { OpenFile, Session, WorldFiles } from "../../runtime/session.ts";
import { RuntimeError } from "../../runtime/strategy.ts";

/** A text that is read from front to back. */
export class UnreadText {
  private offset = 0;

  constructor(private readonly text: string) {}

  /** Reads up to the next `terminator`, which is dropped, or else to the end. */
  upTo(terminator?: string): string {
    const { text, offset } = this;
    const found = terminator === undefined ? -1 : text.indexOf(terminator, offset);
    const end = found < 0 ? text.length : found;
    this.offset = end + 1;
    return text.slice(offset, end);
  }

  nextCharacter(): number | undefined {
    const code = this.text.codePointAt(this.offset);
    if (code !== undefined) this.offset += code > 0xffff ? 2 : 1;
    return code;
  }
}

export abstract class Stream extends Blob {
  constructor(readonly name: string) {
    super();
  }

  override shown(): Term {
    return this.name;
  }

  /** Nothing if it is not open for reading. */
  abstract unread(session: Session): UnreadText | undefined;
  abstract write(text: string, session: Session): boolean;
  abstract close(): boolean;
}

export class StandardStream extends Stream {
  constructor(override readonly name: "stdin" | "stdout" | "stderr") {
    super(name);
  }

  unread(session: Session): UnreadText | undefined {
    return this.name === "stdin" ? session.state(unreadStdin) : undefined;
  }

  write(text: string, session: Session): boolean {
    if (this.name === "stdin") return false;
    session.world.write(this.name, text);
    return true;
  }

  close(): boolean {
    return true;
  }
}

export class FileStream extends Stream {
  constructor(
    path: string,
    /** Nothing once it is closed. */
    private content: UnreadText | OpenFile | undefined,
  ) {
    super(path);
  }

  unread(): UnreadText | undefined {
    return this.content instanceof UnreadText ? this.content : undefined;
  }

  write(text: string): boolean {
    return !(this.content instanceof UnreadText) && this.content?.write(text) === true;
  }

  close(): boolean {
    const { content } = this;
    this.content = undefined;
    return content instanceof UnreadText || content?.close() === true;
  }
}

export function stream(term: Term): Stream | undefined {
  const bare = unwrapLeaf(term);
  return bare instanceof Stream ? bare : undefined;
}

/** @throws RuntimeError, in a sandbox */
export function filesOf(session: Session, action: string): WorldFiles {
  const { files } = session.world;
  if (files !== undefined) return files;
  throw new RuntimeError(
    `rule files cannot ${action} here; only a program started with \`stramod run\` can`,
  );
}

function unreadStdin(session: Session): UnreadText {
  return new UnreadText(filesOf(session, "read stdin").readStdin());
}
