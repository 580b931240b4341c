/** What `prim("SSL_…", …)` calls. These take their operands as arguments, and bare blobs as handles. */
import { fromHead, headOf } from "../../../terms/generic.ts";
import { Appl, appl, listOf, pair, type Term, tuple } from "../../../terms/term.ts";
import type { Session } from "../../runtime/session.ts";
import { FAILURE, type Primitive, type Primitives, type Result } from "../../runtime/strategy.ts";
import { elements } from "./native.ts";

/** By the name after `SSL_`: the strategy that takes the one operand, or the tuple of several. */
const FUNCTIONS: Readonly<Record<string, string>> = {
  ...Object.fromEntries(
    `addi subti muli divi modi addr subtr mulr divr modr mod andi iori xori shli shri
     int real sqrt sin cos atan2 int-to-string string-to-int real-to-string string-to-real
     strcat concat-strings explode-string implode-string get-arguments
     new newname newterm address checksum exit`
      .split(/\s+/)
      .map((name) => [name.replaceAll("-", "_"), name]),
  ),
  strlen: "string-length",
  get_list_length: "length",
  write_term_to_string: "write-to-string",
  read_term_from_string: "read-from-string",
  makePlaceholder: "make-placeholder",
  getPlaceholder: "get-placeholder",
  rand: "next-random",
  srand: "set-random-seed",
  RAND_MAX: "get-random-max",
};

/** Likewise, but these leave the subject as it is. */
const TESTS: Readonly<Record<string, string>> = {
  gti: "gt",
  gtr: "gt",
  is_int: "is-int",
  is_real: "is-real",
  is_string: "is-string",
  isPlaceholder: "get-placeholder",
};

/** By the wrapper that the library puts around the first operand and a result. */
const METHODS: Readonly<Record<string, Readonly<Record<string, string>>>> = {
  Hashtable: {
    hashtable_create: "new-hashtable/0/0",
    hashtable_put: "hashtable-put/0/2",
    hashtable_get: "hashtable-get/0/1",
    hashtable_remove: "hashtable-remove/0/1",
    hashtable_keys: "hashtable-keys/0/0",
    hashtable_reset: "hashtable-clear/0/0",
    hashtable_destroy: "hashtable-clear/0/0",
  },
  IndexedSet: {
    indexedSet_create: "new-iset/0/0",
    indexedSet_getIndex: "iset-get-index/0/1",
    indexedSet_getElem: "iset-get-elem/0/1",
    indexedSet_elements: "iset-elements/0/0",
    indexedSet_remove: "iset-remove/0/1",
    indexedSet_reset: "iset-clear/0/0",
    indexedSet_destroy: "iset-clear/0/0",
  },
  Stream: {
    stdin_stream: "stdin-stream/0/0",
    stdout_stream: "stdout-stream/0/0",
    stderr_stream: "stderr-stream/0/0",
  },
};

function onOperands(target: Primitive): Primitive {
  return (session, _subject, ...operands: Term[]) =>
    target(session, operands.length === 1 ? operands[0] : tuple(...operands));
}

function onHandle(wrapper: string, target: Primitive, keepsResult: boolean): Primitive {
  return (session, subject, ...[handle, ...rest]: never[]) => {
    const result = target(session, appl(wrapper, handle ?? subject), ...rest);
    const wrapped = !keepsResult && result instanceof Appl && result.ctor.name === wrapper;
    return wrapped ? result.args[0] : result;
  };
}

/** `out` is a bare stream, `Stream(_)`, `stdout()` or `stderr()`. */
function printer(library: Primitives): (...args: [Session, Term, Term[]]) => Result {
  return (session, out, parts) => {
    const open = out instanceof Appl ? library[`${out.ctor.name}-stream/0/0`] : undefined;
    const handle = open?.(session, out) ?? out;
    const stream = handle instanceof Appl ? (handle.args[0] ?? handle) : handle;
    return library["write-parts/0/1"](session, stream, listOf(parts) as never);
  };
}

/** The `SSL_…` primitives, made from those of the `library`. */
export function runtimeCalls(library: Primitives): Primitives {
  const print = printer(library);
  const printList =
    (...end: Term[]): Primitive =>
    (session, subject, out: Term, parts: Term) => {
      const all = elements(parts);
      return all === undefined || print(session, out, [...all, ...end]) === FAILURE
        ? FAILURE
        : subject;
    };
  const calls: Record<string, Primitive> = {
    mkterm: (session, _subject, head: Term, children: Term) =>
      fromHead(head, children, (ctor, args) => session.factory.build(ctor, args)),
    get_constructor: onOperands((_session, term) => headOf(term)),
    explode_term: onOperands((session, term) =>
      pair(headOf(term), library["get-arguments/0/0"](session, term)!),
    ),
    real_to_string_precision: (session, _subject, value: Term, ...digits: never[]) =>
      library["real-to-string/0/1"](session, value, ...digits),
    list_loop: (session, _subject, run: never, list: Term) =>
      library["list-loop/1/0"](session, list, run),
    print: printList(),
    printnl: printList("\n"),
    fputs: (session, _subject, text: Term, out: Term) => print(session, out, [text]),
    fputc: (session, _subject, char: Term, out: Term) => {
      const text = library["implode-string/0/0"](session, listOf([char]));
      return text === FAILURE ? FAILURE : print(session, out, [text]);
    },
    fflush: (session, _subject, out: Term) => print(session, out, []),
  };
  for (const [name, target] of Object.entries(FUNCTIONS)) {
    calls[name] = onOperands(library[`${target}/0/0`]);
  }
  for (const [name, target] of Object.entries(TESTS)) {
    const test = onOperands(library[`${target}/0/0`]);
    calls[name] = (session, subject, ...operands) =>
      test(session, subject, ...operands) === FAILURE ? FAILURE : subject;
  }
  for (const [wrapper, methods] of Object.entries(METHODS)) {
    for (const [name, key] of Object.entries(methods)) {
      // A table may hold tables, which must come out as they went in.
      calls[name] = onHandle(wrapper, library[key], key.includes("-get"));
    }
  }
  return Object.fromEntries(Object.entries(calls).map(([name, call]) => [`SSL_${name}`, call]));
}
