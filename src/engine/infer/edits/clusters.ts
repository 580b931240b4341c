/** Alterations that make one edit, as `console` to `logger` and `log` to `info` do. */
import { hasSort } from "../../../javascript/signature/sorts.ts";
import { remembered } from "../../../javascript/tree/memo.ts";
import type { Alteration } from "./alterations.ts";
import {
  isAccess,
  isCallee,
  isInvocation,
  isLocal,
  isReceiver,
  isVariable,
  keysIn,
  lineageOf,
  listKindOf,
  type Subtree,
  type SubtreeMaker,
} from "./subtrees.ts";

export interface Cluster {
  readonly alterations: readonly Alteration[];
  /** The smallest code that says what the edit is about. None for elements of a list that came or went. */
  readonly root: Subtree | undefined;
}

/** Some code around a cluster, and that code with this cluster's alterations and no others. */
export interface Framing {
  readonly cluster: Cluster;
  readonly olds: readonly Subtree[];
  readonly news: readonly Subtree[];
  /** The old subtrees that hold an alteration. */
  readonly spine: ReadonlySet<Subtree>;
  /** 0 for the code that an author would quote. Above for more of it, and below for less. */
  readonly level: number;
}

const MOST_LEVELS = 4;

function isOneForOne({ olds, news }: Alteration): boolean {
  return olds.length === 1 && news.length === 1;
}

/** Whether replacing the code says nothing without its parent, as `1` to `2` or `a` to `[a]`. */
function needsParent({ olds: [old], news, isRelabelling }: Alteration): boolean {
  const { node } = old.place;
  if (isRelabelling) return false;
  if (hasSort(node, "TSType", "FlowType")) return old.type === "TSLiteralType";
  if (isVariable(old)) return isLocal(old) || keysIn(news).has(old.key);
  if (old.size === 1) return !hasSort(node, "Statement");
  if (hasSort(node, "BlockStatement", "ObjectExpression", "ArrayExpression")) return true;
  return keysIn(news).has(old.key) && !isInvocation(old.type) && hasSort(node, "Expression");
}

/** Whether code is only ever changed as a part of its parent. */
function isPart(subtree: Subtree): boolean {
  if (subtree.isName || isCallee(subtree)) return true;
  if (/^(?:Decorator\.expression|TSTypeReference\.typeName)$/.test(subtree.place.field.role ?? ""))
    return true;
  if (isReceiver(subtree)) return !isInvocation(subtree.type);
  return /^(?:JSX(?:Identifier|MemberExpression|ExpressionContainer|Text)|SpreadElement|TemplateElement|Type(?:Annotation|Arguments|Parameters)|ReturnType|Modifier|ArrayExpression)$/.test(
    subtree.type,
  );
}

function rootOfAlteration(alteration: Alteration): Subtree | undefined {
  const { parent, field, olds } = alteration;
  const kind = listKindOf(parent, field);
  if (!isOneForOne(alteration) && (kind === "sequence" || kind === "keyed")) return undefined;
  const isOwn = isOneForOne(alteration) && (kind === "sequence" || !needsParent(alteration));
  let root = isOwn ? olds[0] : parent;
  while (root.parent !== undefined && isPart(root)) root = root.parent;
  return root;
}

/** The element that has this attribute, or the call that is given an object with this property. */
function ownerOf({ root, alterations: [{ parent, field }] }: Cluster): Subtree | undefined {
  const [holder, index] = root ? [root.parent, root.place.field.index] : [parent, field];
  if (holder === undefined || listKindOf(holder, index) !== "keyed") return undefined;
  if (holder.type === "JSXElement") return holder;
  const lineage = lineageOf(holder);
  const outer = lineage.find(({ type }) => !/^Object(?:Expression|Pattern|Property)$/.test(type));
  if (outer === undefined) return undefined;
  const { node } = outer.place;
  const isResult = node.type === "VariableDeclarator" && hasSort(node.init, "CallExpression");
  return isInvocation(outer.type) || (isResult && holder.type === "ObjectPattern")
    ? outer
    : undefined;
}

export function clustersOf(alterations: readonly Alteration[]): Cluster[] {
  const byRoot = new Map<Subtree | Alteration, Cluster & { alterations: Alteration[] }>();
  for (const alteration of alterations) {
    const root = rootOfAlteration(alteration);
    remembered(byRoot, root ?? alteration, () => ({ root, alterations: [] })).alterations.push(
      alteration,
    );
  }
  // `<Old a />` to `<New b />` is one edit, but two renamed attributes of one element are two.
  return [...byRoot.values()].filter((cluster) => {
    const owner = ownerOf(cluster);
    const around = owner && byRoot.get(owner);
    around?.alterations.push(...cluster.alterations);
    return around === undefined;
  });
}

/** Each code that a rule for the cluster could match, from the smallest outwards. */
export function framingsOf(cluster: Cluster, maker: SubtreeMaker): Framing[] {
  const { alterations, root } = cluster;
  const [first] = alterations;
  const spine = new Set(alterations.flatMap(({ parent }) => lineageOf(parent)));
  for (const { olds, isRelabelling } of alterations) if (isRelabelling) spine.add(olds[0]);
  const rebuilt = (old: Subtree): Subtree => {
    const own = alterations.find((each) => isOneForOne(each) && each.olds[0] === old);
    if (own !== undefined && !own.isRelabelling) return own.news[0];
    if (!spine.has(old)) return old;
    const fields = old.fields.map((children, field) => {
      const now = children.map(rebuilt);
      const spliced = alterations
        .filter((each) => each.parent === old && each.field === field && !isOneForOne(each))
        .sort((a, b) => b.index - a.index || b.olds.length - a.olds.length);
      for (const { index, olds, news } of spliced) now.splice(index, olds.length, ...news);
      return now;
    });
    return maker.make(own?.news[0] ?? old, fields);
  };
  const holdsAll = (outer: Subtree): boolean =>
    alterations.every(
      (each) =>
        (isOneForOne(each) && each.olds[0] === outer) || lineageOf(each.parent).includes(outer),
    );
  const lineage = lineageOf(isOneForOne(first) ? first.olds[0] : first.parent).filter(holdsAll);
  const preferred = ownerOf(cluster) ?? statementOf(root) ?? narrowed(root, lineage);
  const isAddedProp = first.olds.length === 0 && listKindOf(first.parent, first.field) === "keyed";
  const zero = preferred ? lineage.indexOf(preferred) : isAddedProp ? 0 : -1;
  const framings = lineage
    .slice(0, zero + 1 + MOST_LEVELS)
    .filter(({ type }) => type !== "Program")
    .map((old, at) => ({ cluster, spine, olds: [old], news: [rebuilt(old)], level: at - zero }));
  if (root !== undefined) return framings;
  const { parent, field, index, olds, news } = first;
  const bare = { cluster, spine, level: -zero - 1 };
  if (olds.length > 0) return [{ ...bare, olds, news }, ...framings];
  if (isAddedProp) return framings;
  // A new statement goes after or before one that a rule can match.
  const [previous, next] = [index - 1, index].map((at) => parent.fields[field][at]);
  return [
    ...(previous ? [{ ...bare, olds: [previous], news: [previous, ...news] }] : []),
    ...(next ? [{ ...bare, olds: [next], news: [...news, next] }] : []),
    ...framings,
  ];
}

/** `i--;` to `i -= 1;` says nothing of `a[i--]`, whose value is used. */
function statementOf(root: Subtree | undefined): Subtree | undefined {
  const isForEffect = root?.type === "UpdateExpression" || root?.type === "AssignmentExpression";
  return isForEffect && root.parent?.type === "ExpressionStatement" ? root.parent : undefined;
}

/** `a.size.toFixed()` to `a.length.toFixed()` is about `a.size`, whatever follows it. */
function narrowed(root: Subtree | undefined, lineage: readonly Subtree[]): Subtree | undefined {
  if (root === undefined) return undefined;
  const inner = lineage
    .slice(0, lineage.indexOf(root))
    .find((each) => isReceiver(each) && (isAccess(each.type) || each.size > 2));
  return inner ?? root;
}
