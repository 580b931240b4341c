/**
 * The state in the fragment of the address, which a browser sends to no server: `#example=ID`, or
 * `#state=` and the input as JSON, deflated, in base64url.
 */
import type { Example, Input } from "../protocol.ts";

/** Of the JSON. Chromium takes addresses of 2 MB, and a short one can inflate to gigabytes. */
const MOST_BYTES = 1_000_000;

export type Addressed = { readonly example: Example } | { readonly input: Input };

async function bytesThrough(source: BlobPart, filter: GenericTransformStream): Promise<Uint8Array> {
  let length = 0;
  const limit = new TransformStream<Uint8Array, Uint8Array>({
    transform(chunk, controller) {
      if ((length += chunk.length) > MOST_BYTES) throw new RangeError("too long");
      controller.enqueue(chunk);
    },
  });
  const stream = new Blob([source]).stream().pipeThrough(filter).pipeThrough(limit);
  return new Uint8Array(await new Response(stream).arrayBuffer());
}

export function fragmentOfExample({ id }: Example): string {
  return `#example=${id}`;
}

/** Nothing if the input is too long for an address. */
export async function fragmentOfInput(input: Input): Promise<string | undefined> {
  const json = new Blob([JSON.stringify(input)]);
  if (json.size > MOST_BYTES) return undefined;
  const bytes = await bytesThrough(json, new CompressionStream("deflate-raw"));
  const base64 = btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(""));
  return `#state=${base64.replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "")}`;
}

function isText(value: unknown): value is string {
  return typeof value === "string";
}

/** Only the fields of an input are taken, and only if they are text. */
function inputOf(data: Partial<Record<keyof Input, unknown>>): Input | undefined {
  const { name = "rules", rules, path = "input.tsx", code, args = {} } = data;
  if (!isText(name) || !/^[\w-]+$/.test(name) || !isText(rules) || !isText(path) || !isText(code))
    return undefined;
  const pairs = Object.entries(args as object);
  if (!pairs.every(([, value]) => isText(value))) return undefined;
  return { name, rules, path, code, args: Object.fromEntries(pairs) };
}

async function decoded(text: string): Promise<Input | undefined> {
  try {
    const binary = atob(text.replaceAll("-", "+").replaceAll("_", "/"));
    const deflated = Uint8Array.from(binary, (character) => character.charCodeAt(0));
    const bytes = await bytesThrough(deflated, new DecompressionStream("deflate-raw"));
    return inputOf(JSON.parse(new TextDecoder().decode(bytes)));
  } catch {
    return undefined;
  }
}

/** Nothing if the fragment is damaged, or names no example. */
export async function stateIn(
  fragment: string,
  examples: readonly Example[],
): Promise<Addressed | undefined> {
  if (fragment === "") return { example: examples[0] };
  const example = examples.find((each) => fragment === fragmentOfExample(each));
  if (example !== undefined) return { example };
  const input = fragment.startsWith("#state=") && (await decoded(fragment.slice("#state=".length)));
  return input ? { input } : undefined;
}
