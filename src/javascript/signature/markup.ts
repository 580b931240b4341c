/** What stands for the template of a component, after the statements of its scripts. */
export const MARKUP = {
  Markup: "traits:string parts:MarkupPart|Statement*",
  MarkupCode:
    "role:'value','target','tag','directive','declaration','prop','reactive','unknown' code:Expression",
  MarkupScope: "params:Parameter* parts:MarkupPart|Statement*",
  MarkupTypes: "declared:TypeParameters",
  ScriptBoundary: "",
};

/** In the text that is parsed and printed, each of those nodes is a statement that starts so. */
export const MARKUP_WORD = "__markup";

/** What scope needs to know of a framework. `Markup` lists those that hold, with spaces between. */
export type MarkupTrait =
  /** The template does not see what the scripts declare. */
  | "closed"
  /** A name that nothing declares is a member of the component's instance. */
  | "instance"
  /** A part of the template was not read, and may use any top-level name. */
  | "opaque"
  /** What the last script exports belongs to the instance, and not to the module. */
  | "props"
  /** `$count` uses `count`. */
  | "stores";

/** The roles of names that the document does not spell: they follow from its other code. */
export const IMPLIED_ROLES: ReadonlySet<string> = new Set(["prop", "reactive", "unknown"]);
