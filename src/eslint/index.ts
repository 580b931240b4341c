/**
 * `stramod/eslint`: a rule file as an ESLint rule. It is a front end, on `src/index.ts` and
 * `src/front-end.ts`.
 *
 * - `problems`: the messages for one text
 * - `fixes`: fixes that ESLint's passes bring to the same bytes as `stramod apply`
 * - `directives`: where comments turn the rule off
 */
import { fileURLToPath } from "node:url";
import type { Rule } from "eslint";
import { checkRuleOptions, demand, linterOf } from "../front-end.ts";
import { compileFile, StramodError } from "../index.ts";
import { suppressionIn } from "./directives.ts";
import { problemsIn } from "./problems.ts";

export interface EslintRuleOptions {
  /** For `arg(|key)`. */
  readonly args?: Readonly<Record<string, string>>;
  /** The entry, if not `main`. */
  readonly strategy?: string;
  /** More folders to look for imports in. */
  readonly include?: string | readonly string[];
  /** Let a rule drop types, decorators and modifiers that it does not mention. */
  readonly allowDrops?: boolean;
  /** Seconds for compiling, and for one file; 0 for no limit. By default 20. */
  readonly timeout?: number;
}

/**
 * An ESLint rule that reports each change of a rule file or bundled codemod, with the change as its
 * fix. The rules are compiled here, once. A relative path starts from the current folder.
 * @throws if the rules have mistakes, lack an argument, or are a project codemod
 */
export function rule(pathOrName: string | URL, options: EslintRuleOptions = {}): Rule.RuleModule {
  try {
    return createRule(pathOrName, options);
  } catch (error) {
    // ESLint prints the stack, which would bury the place of the mistake.
    if (error instanceof StramodError) error.stack = `${error.name}: ${error.message}`;
    throw error;
  }
}

function createRule(pathOrName: string | URL, options: EslintRuleOptions): Rule.RuleModule {
  const given = typeof pathOrName === "string" ? pathOrName : pathOrName?.href;
  demand(typeof given === "string", "rule takes a rule file's path or URL, or a codemod's name");
  checkRuleOptions(options);
  const { strategy, include, ...ruleOptions } = options;
  const path = given.startsWith("file:") ? fileURLToPath(given) : given;
  const codemod = compileFile(path, { strategy, include, timeout: options.timeout });
  const linter = linterOf(codemod, ruleOptions);
  return {
    meta: {
      type: "suggestion",
      docs: { description: linter.summary },
      fixable: "code",
      hasSuggestions: true,
      schema: [],
    },
    create: (context) => ({
      Program() {
        const { sourceCode, filename, id } = context;
        const { text } = sourceCode;
        const place = (offset: number): { line: number; column: number } =>
          sourceCode.getLocFromIndex(Math.min(offset, text.length));
        const problems = problemsIn(
          text,
          (each, ignored) => linter.lint(filename, each, ignored),
          suppressionIn(sourceCode, id),
        );
        for (const { start, end, message, fix, ownFix } of problems) {
          context.report({
            loc: { start: place(start), end: place(end) },
            message,
            fix: fix && (() => fix),
            suggest: ownFix && [{ desc: "Make only this change", fix: () => ownFix }],
          });
        }
      },
    }),
  };
}
