/** The primitives of `props.str`: an object, pattern, element, class or interface by its keys. */
import { fieldsOf } from "../../../javascript/signature/fields.ts";
import { hasSort, isNode } from "../../../javascript/signature/sorts.ts";
import type { Node } from "../../../javascript/signature/types.generated.ts";
import { makeNode, withFields } from "../../../javascript/tree/factory.ts";
import { FALSE, TRUE } from "../../../javascript/tree/node.ts";
import type { Session } from "../../../stratego/runtime/session.ts";
import {
  type Executable,
  FAILURE,
  type Primitives,
  type Result,
  RuntimeError,
} from "../../../stratego/runtime/strategy.ts";
import { abbreviate } from "../../../terms/aterm.ts";
import { equal } from "../../../terms/equality.ts";
import { isList, listOf, Nil, Real, type Term, unwrapLeaf } from "../../../terms/term.ts";
import { isVisitedArgument } from "../../session/locate.ts";
import { textOf } from "../../session/subjects.ts";
import { nameTextOf } from "../../../javascript/tree/names.ts";
import { withName } from "../names/with-name.ts";
import { type Refusable, concluded, Obstacle } from "../../adapt/obstacle.ts";
import { type ClueDeclaration, type ClueDeclarations, nodeNameNeed } from "../../clues/index.ts";
import {
  type Container,
  type ContainerKind,
  containerOf,
  mayHideKey,
  parameterPropertiesOf,
} from "./containers.ts";
import { entryWithValue, isAccessor, newEntry, valueOfEntry } from "./values.ts";

/** One key of a container. */
interface Prop {
  readonly subject: Term;
  readonly container: Container;
  readonly key: string;
  /** Several for a getter and a setter, overloads, or a key that is repeated. The last one counts. */
  readonly entries: readonly Node[];
}

/** A key may also be a number. @throws RuntimeError */
function keyArgument(given: Term, what: string, subject: Term): string {
  const leaf = hasSort(given, "NumericLiteral") ? given.value : unwrapLeaf(given);
  return typeof leaf === "number" ? String(leaf) : textOf(given, what, subject);
}

/** A traversal comes to an object's list of properties and to the object, and must act only once. */
function containerAt(session: Session, subject: Term): Container | undefined {
  return isList(subject) && isVisitedArgument(session, subject) ? undefined : containerOf(subject);
}

function propOf(session: Session, strategy: string, subject: Term, given: Term): Prop | undefined {
  const container = containerAt(session, subject);
  if (container === undefined) return undefined;
  const key = keyArgument(given, `the key of ${strategy}`, subject);
  // The `a` of `{ ...a }` is no key.
  const entries = container.entries.filter(
    (entry) => entry.type !== "RestElement" && nameTextOf(entry) === key,
  );
  return { subject, container, key, entries };
}

function isParameterProperty(container: Container, key: string): boolean {
  return parameterPropertiesOf(container).some((parameter) => nameTextOf(parameter) === key);
}

function ambiguityOf({ container, key, entries }: Prop): Obstacle | undefined {
  if (isParameterProperty(container, key))
    return new Obstacle(`\`${key}\` is declared by a parameter of the constructor`);
  const isBoth = new Set(entries.map((entry) => fieldsOf(entry).static === true)).size > 1;
  return isBoth ? new Obstacle(`\`${key}\` is both a static member and an instance's`) : undefined;
}

function overridingOf({ container, key, entries }: Prop, name = key): Obstacle | undefined {
  if (container.kind === "pattern") return undefined;
  const later = container.entries.slice(container.entries.lastIndexOf(entries.at(-1)!) + 1);
  const rival = later.find((entry) => mayHideKey(entry, name));
  const what = hasSort(rival, "ObjectMember") ? "computed key" : "spread";
  return rival && new Obstacle(`a later ${what} may override \`${name}\``);
}

/** The prop with its last entry replaced. The other half of an accessor goes, as do overloads. */
function withValue({ subject, container, entries }: Prop, value: Term): Refusable {
  const last = entries.at(-1)!;
  if (!isAccessor(last) && equal(valueOfEntry(last) ?? last, value)) return subject;
  const entry = entryWithValue(container.kind, last, value);
  if (entry === undefined || entry instanceof Obstacle) return entry;
  const keepsOverloads = hasSort(entry, "Method");
  const goes = (each: Node): boolean =>
    entries.includes(each) &&
    (isAccessor(each) ||
      (hasSort(each, "TSDeclareMethod", "TSMethodSignature") && !keepsOverloads));
  return container.withEntries(
    container.entries.flatMap((each) => (each === last ? [entry] : goes(each) ? [] : [each])),
  );
}

function getProp(prop: Prop): Refusable {
  const { key, entries } = prop;
  const last = entries.at(-1)!;
  if (isAccessor(last))
    return new Obstacle(`\`${key}\` is a getter or a setter, which shows no value`);
  if (entries.length > 1 && hasSort(last, "TSMethodSignature", "TSDeclareMethod"))
    return new Obstacle(`\`${key}\` has overloads`);
  return overridingOf(prop) ?? valueOfEntry(last);
}

/** A string, a number, `True()` or `False()` stands for its literal. @throws RuntimeError */
function valueArgument(given: Term, kind: ContainerKind, what: string, subject: Term): Term {
  const leaf = unwrapLeaf(given);
  if (typeof leaf === "string")
    return makeNode(kind === "pattern" ? "Identifier" : "StringLiteral", leaf);
  if (typeof leaf === "number" || leaf instanceof Real) return makeNode("NumericLiteral", leaf);
  if (equal(leaf, TRUE) || equal(leaf, FALSE)) return makeNode("BooleanLiteral", leaf);
  if (isNode(given) && !hasSort(given, "Statement")) return given;
  throw new RuntimeError(
    `${what} must be an expression, a type, a string or a number, not ${abbreviate(given, 60)}`,
    subject,
  );
}

function setProp(prop: Prop, given: Term): Refusable {
  const { subject, container, key, entries } = prop;
  const value = valueArgument(given, container.kind, "the value of set-prop", subject);
  if (entries.length > 0) {
    const old = valueOfEntry(entries.at(-1)!);
    const keepsDefault =
      hasSort(old, "AssignmentPattern") &&
      !hasSort(value, "AssignmentPattern", "AssignmentExpression");
    return (
      overridingOf(prop) ??
      withValue(prop, keepsDefault ? withFields(old, { left: value }) : asEntryValue(prop, value))
    );
  }
  const entry = newEntry(container, key, asEntryValue(prop, value));
  if (entry === undefined || entry instanceof Obstacle) return entry;
  const end = container.entries.length - (hasSort(container.entries.at(-1), "RestElement") ? 1 : 0);
  return container.withEntries((container.entries as readonly Term[]).toSpliced(end, 0, entry));
}

/** In a pattern, `|[ a = 1 ]|` is a default and `|[ { b } ]|` another pattern. */
function asEntryValue({ container }: Prop, value: Term): Term {
  if (container.kind !== "pattern") return value;
  return (makeNode("ArrayPattern", listOf([value])) as Node<"ArrayPattern">).elements[0];
}

function mapProp(prop: Prop, strategy: Executable): Refusable {
  const { container, entries, subject } = prop;
  const written = isAccessor(entries.at(-1)!) ? undefined : valueOfEntry(entries.at(-1)!);
  const result = written === undefined ? undefined : strategy(written);
  // A spread is nothing to report at a site that `s` would not change.
  if (result === FAILURE) return undefined;
  if (result !== undefined && result === written) return subject;
  const doubt = getProp(prop);
  if (result === undefined || doubt instanceof Obstacle) return doubt;
  if (result instanceof Nil) return removeProp(prop);
  const value = valueArgument(result, container.kind, "the result of map-prop's strategy", subject);
  return withValue(prop, asEntryValue(prop, value));
}

function removeProp({ container, entries }: Prop): Term {
  return container.withEntries(container.entries.filter((entry) => !entries.includes(entry)));
}

function renameProp(prop: Prop, given: Term): Refusable {
  const { subject, container, key, entries } = prop;
  const name = keyArgument(given, "the new key of rename-prop", subject);
  if (name === key) return subject;
  if (container.kind === "class" && name.startsWith("#") !== key.startsWith("#"))
    return new Obstacle("only one of the two names is private");
  const isStatic = fieldsOf(entries[0]).static === true;
  const isRival = (entry: Node): boolean =>
    entry.type !== "RestElement" &&
    nameTextOf(entry) === name &&
    (fieldsOf(entry).static === true) === isStatic;
  if (container.entries.some(isRival) || (!isStatic && isParameterProperty(container, name)))
    return new Obstacle(`\`${name}\` is there already`);
  const renamed = container.entries.map((entry) =>
    entries.includes(entry) ? withName(entry, name) : entry,
  );
  const obstacle =
    overridingOf(prop) ??
    overridingOf(prop, name) ??
    renamed.find((each) => each instanceof Obstacle);
  return obstacle ?? container.withEntries(renamed as Term[]);
}

function onProp(
  session: Session,
  strategy: string,
  subject: Term,
  key: Term,
  act: (prop: Prop) => Refusable,
): Result {
  const prop = propOf(session, strategy, subject, key);
  if (prop === undefined) return FAILURE;
  const applies = prop.entries.length > 0 || strategy === "set-prop";
  const attempt = ambiguityOf(prop) ?? (applies ? act(prop) : undefined);
  if (!(attempt instanceof Obstacle)) return attempt ?? FAILURE;
  // Were this a plain failure, `try(rename-prop(|"a", "b")); remove-prop(|"a")` would lose a value.
  session.isUndecided = true;
  const reason = `${attempt.reason}; the rule that uses it was left out too, so change this by hand`;
  return concluded(session, strategy, subject, new Obstacle(reason));
}

/** These read `Session.frame`. */
export const propPrimitives: Primitives = {
  "has-prop/0/1": (session, subject, key: Term) => {
    const prop = propOf(session, "has-prop", subject, key);
    const has = prop && (prop.entries.length > 0 || isParameterProperty(prop.container, prop.key));
    return has ? subject : FAILURE;
  },
  "get-prop/0/1": (session, subject, key: Term) =>
    onProp(session, "get-prop", subject, key, getProp),
  "set-prop/0/2": (session, subject, key: Term, value: Term) =>
    onProp(session, "set-prop", subject, key, (prop) => setProp(prop, value)),
  "remove-prop/0/1": (session, subject, key: Term) =>
    onProp(session, "remove-prop", subject, key, removeProp),
  "rename-prop/0/2": (session, subject, key: Term, name: Term) =>
    onProp(session, "rename-prop", subject, key, (prop) => renameProp(prop, name)),
  "map-prop/1/1": (session, subject, strategy: Executable, key: Term) =>
    onProp(session, "map-prop", subject, key, (prop) => mapProp(prop, strategy)),
  "props-of/0/0": (session, subject) => {
    const container = containerAt(session, subject);
    return container ? listOf(container.entries) : FAILURE;
  },
};

const ON_KEY: ClueDeclaration = { gives: "input", inInput: ([[key]]) => nodeNameNeed(key) };

export const propClues: ClueDeclarations = {
  "has-prop/0/1": ON_KEY,
  // A later spread makes these undecided.
  "get-prop/0/1": { ...ON_KEY, acts: true },
  "remove-prop/0/1": { ...ON_KEY, acts: true },
  "rename-prop/0/2": { ...ON_KEY, acts: true },
  "map-prop/1/1": { ...ON_KEY, acts: true },
  "props-of/0/0": { gives: "input or part" },
};
