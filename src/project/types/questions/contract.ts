import type { Span } from "../../../terms/span.ts";

/** The key of a project's {@link Types} among its `answers`, in a run that has the compiler. */
export const TYPES = Symbol("types");

/** Is among them if the rules have asked for what `--typecheck` does. */
export const WANTS_TYPECHECK = Symbol("wants typecheck");

/** A question has neither yes nor no for an answer. The message says why, and then what to do. */
export class NoAnswer extends Error {}

/** A node of a file as it was read. The path is relative to the current folder. */
export interface TypeSite extends Span {
  readonly path: string;
  readonly text: string;
}

/** A class, an interface or an alias. `module` is a path, a package, or `globalThis`. */
export interface TypeName {
  readonly module: string;
  readonly name: string;
}

/** Why a member cannot be renamed. The path is a real one, or the module as it was given. */
export interface MemberObstacle {
  readonly path: string;
  readonly message: string;
}

/** What a rename of a member means for a name that is spelled like it. Its range leaves out any quotes. */
export interface MemberUse extends Span {
  readonly isRenamed: boolean;
  readonly isInComment: boolean;
  /** What a person should look at. */
  readonly remark?: string;
}

/** Each may throw {@link NoAnswer}. `type` is the text of a type. */
export interface Types {
  hasType(site: TypeSite, type: string): boolean;
  mayBe(site: TypeSite, type: string): boolean;
  /** As code: `null`, `undefined`, `false`, `0`, `NaN`, `0n` and `""`. */
  falsyValues(site: TypeSite): readonly string[];
  isDefinedIn(site: TypeSite, type: TypeName): boolean;
  /** The site is the name of the member. */
  isMemberOf(site: TypeSite, type: TypeName): boolean;
  /** With `isKey`, the `a` of `{ a }` is the key and not the variable. */
  isDeprecated(site: TypeSite, isKey: boolean): boolean;
  textOf(site: TypeSite): string;
  /** In one file. Names that have nothing to do with the member are left out. */
  memberUses(
    file: Pick<TypeSite, "path" | "text">,
    type: TypeName,
    member: string,
  ): readonly MemberUse[];
  memberObstacle(type: TypeName, member: string, newName: string): MemberObstacle | undefined;
}
