/** Bytes to text and back. Whatever is decoded encodes to the same bytes again. */
import { isAscii, isUtf8 } from "node:buffer";
import { applyEdits, type Edit } from "../../javascript/text/edits.ts";
import { FileFailedError } from "../contract/job-failure.ts";

/** `damaged-utf-8` is UTF-8 with stray bytes, each of which is held as a lone surrogate. */
type Charset = "utf-8" | "damaged-utf-8" | "utf-16le" | "utf-16be" | "windows-1252";

export interface Decoded {
  /** Without the byte-order mark. */
  readonly text: string;
  readonly charset: Charset;
  /** The byte-order mark, or nothing. */
  readonly mark: "\uFEFF" | "";
}

/** What bytes 0x80 to 0x9F mean in Windows-1252. The others mean what they do in Latin-1. */
const WINDOWS_1252 = "€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8DŽ\x8F\x90‘’“”•–—˜™š›œ\x9DžŸ";
const STRAY_BYTE_BASE = 0xdc00;
const LONE_SURROGATE = /\p{Surrogate}/u;

/** In bytes read as Latin-1: a well-formed UTF-8 sequence, or else one byte above ASCII. */
const SEQUENCE_OR_STRAY =
  /[\xC2-\xDF][\x80-\xBF]|(?:\xE0[\xA0-\xBF]|[\xE1-\xEC\xEE\xEF][\x80-\xBF]|\xED[\x80-\x9F])[\x80-\xBF]|(?:\xF0[\x90-\xBF]|[\xF1-\xF3][\x80-\xBF]|\xF4[\x80-\x8F])[\x80-\xBF]{2}|[\x80-\xFF]/g;

/** @throws FileFailedError */
export function decode(bytes: Buffer): Decoded {
  const charset = charsetOf(bytes);
  return withoutMark(decodeAs(bytes, charset), charset);
}

export function withoutMark(whole: string, charset: Charset = "utf-8"): Decoded {
  const mark = whole.startsWith("\uFEFF") ? "\uFEFF" : "";
  return { text: whole.slice(mark.length), charset, mark };
}

function charsetOf(bytes: Buffer): Charset {
  const head = bytes.length < 4 ? 0 : bytes.readUInt32BE(0);
  if (head === 0xfffe0000 || head === 0x0000feff) {
    throw new FileFailedError(
      "encoding",
      "it is in UTF-32, which is not supported; save it as UTF-8",
    );
  }
  if ((bytes[0] === 0xff && bytes[1] === 0xfe) || hasZeroHalves(bytes, 1)) return "utf-16le";
  if ((bytes[0] === 0xfe && bytes[1] === 0xff) || hasZeroHalves(bytes, 0)) return "utf-16be";
  if (isUtf8(bytes)) return "utf-8";
  if (head >>> 8 === 0xefbbbf) return "damaged-utf-8";
  let balance = 0;
  for (const [piece] of bytes.toString("latin1").matchAll(SEQUENCE_OR_STRAY)) {
    balance += piece.length === 1 ? -1 : 1;
  }
  return balance >= 0 ? "damaged-utf-8" : "windows-1252";
}

/** UTF-16 without a mark shows in its first characters, which in code are mostly ASCII. */
function hasZeroHalves(bytes: Buffer, half: 0 | 1): boolean {
  if (bytes[half] !== 0 || bytes[1 - half] === 0 || bytes.length % 2 === 1) return false;
  const units = Math.min(bytes.length / 2, 512);
  let narrow = 0;
  for (let unit = 0; unit < units; unit++) {
    if (bytes[2 * unit + half] === 0 && bytes[2 * unit + 1 - half] !== 0) narrow++;
  }
  return narrow * 2 > units;
}

function decodeAs(bytes: Buffer, charset: Charset): string {
  switch (charset) {
    case "utf-8":
      return bytes.toString(isAscii(bytes) ? "latin1" : "utf8");
    case "damaged-utf-8":
      return bytes
        .toString("latin1")
        .replace(SEQUENCE_OR_STRAY, (piece) =>
          piece.length === 1
            ? String.fromCharCode(STRAY_BYTE_BASE + piece.charCodeAt(0))
            : Buffer.from(piece, "latin1").toString("utf8"),
        );
    case "windows-1252":
      return bytes
        .toString("latin1")
        .replace(/[\x80-\x9F]/g, (byte) => WINDOWS_1252[byte.charCodeAt(0) - 0x80]);
    case "utf-16le":
    case "utf-16be":
      if (bytes.length % 2 === 1) {
        throw new FileFailedError("encoding", "it starts as UTF-16, but ends in half a character");
      }
      return (charset === "utf-16le" ? bytes : Buffer.from(bytes).swap16()).toString("utf16le");
  }
}

/** The file's bytes after edits to its text. @throws FileFailedError */
export function encodeEdited({ text, mark, charset }: Decoded, edits: readonly Edit[]): Buffer {
  return encode(mark + applyEdits(text, edits), charset);
}

/** @throws FileFailedError if the charset lacks one of the characters */
export function encode(text: string, charset: Charset): Buffer {
  switch (charset) {
    case "utf-8": {
      const bytes = Buffer.from(text, "utf8");
      // Half a character would have been written as U+FFFD.
      const lone = bytes.includes("\uFFFD") ? LONE_SURROGATE.exec(text) : null;
      if (lone !== null) throw unencodable(lone[0], "UTF-8");
      return bytes;
    }
    case "damaged-utf-8":
      return withStrayBytes(text);
    case "windows-1252":
      return Buffer.from(text.replace(/[\x80-\x9F\u0100-\u{10FFFF}]/gu, toWindows1252), "latin1");
    case "utf-16le":
      return Buffer.from(text, "utf16le");
    case "utf-16be":
      return Buffer.from(text, "utf16le").swap16();
  }
}

/** Into one buffer: one for each of a few million stray bytes would use up the heap. */
function withStrayBytes(text: string): Buffer {
  const bytes = Buffer.allocUnsafe(Buffer.byteLength(text));
  let length = 0;
  let copied = 0;
  for (const { 0: lone, index } of text.matchAll(/\p{Surrogate}/gu)) {
    const byte = lone.charCodeAt(0) - STRAY_BYTE_BASE;
    if (byte < 0x80 || byte > 0xff) throw unencodable(lone, "UTF-8");
    length += bytes.write(text.slice(copied, index), length);
    bytes[length++] = byte;
    copied = index + 1;
  }
  return bytes.subarray(0, length + bytes.write(text.slice(copied), length));
}

function toWindows1252(character: string): string {
  const index = WINDOWS_1252.indexOf(character);
  if (index < 0) throw unencodable(character, "Windows-1252; convert the file to UTF-8 first");
  return String.fromCharCode(0x80 + index);
}

function unencodable(character: string, charset: string): FileFailedError {
  const code = character.codePointAt(0)!.toString(16).toUpperCase().padStart(4, "0");
  return new FileFailedError(
    "encoding",
    `the new code holds ${JSON.stringify(character)} (U+${code}), which cannot be written in ` +
      `this file's encoding, ${charset}`,
  );
}
