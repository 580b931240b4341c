/** The text of a file of rules. */

export interface NamedRule {
  readonly name: string;
  /** What follows the name and its colon. */
  readonly body: string;
}

export interface RuleFileLayout {
  /** Each rule has a traversal of its own, so that several can change one node. */
  readonly hasPasses: boolean;
  readonly removesImports: boolean;
}

export const LINE_WIDTH = 100;

export function textOfRules(
  rules: readonly NamedRule[],
  { hasPasses, removesImports }: RuleFileLayout,
): string {
  const names: string[] = [];
  for (const { name } of rules) {
    let free = name;
    for (let count = 2; hasPasses && names.includes(free); count++) free = `${name}${count}`;
    names.push(free);
  }
  // Rules of one name are tried together, so they may share it only if they are neighbours.
  names.forEach((name, at) => {
    const last = at === 0 ? -1 : names.lastIndexOf(name, at - 1);
    if (last >= 0 && last < at - 1) names[at] = `${name}${at + 1}`;
  });
  const choices = hasPasses ? names : [[...new Set(names)].join(" <+ ")];
  const steps = choices.map((each) => `bottomup(try(${each}))`);
  if (removesImports) steps.push("remove-orphaned-imports");
  const line = `main = ${steps.join("; ")}`;
  const main = line.length > LINE_WIDTH ? `main =\n  ${steps.join(";\n  ")}` : line;
  const definitions = rules.map(({ body }, at) => `${names[at]}: ${body}`);
  return `${[...(steps.length > 1 ? [main] : []), ...definitions].join("\n\n")}\n`;
}
