/** The benchmark's jobs for jscodeshift. `--job` picks one; `--sites` prints where it applies. */
const member = (object, property) => ({
  type: "MemberExpression",
  computed: false,
  object: { type: "Identifier", name: object },
  property: { name: property },
});

const JOBS = {
  pow: (j, root) => [
    root.find(j.CallExpression, { callee: member("Math", "pow"), arguments: { length: 2 } }),
    ({ node }) => j.binaryExpression("**", ...node.arguments),
  ],
  log: (j, root) => [
    root.find(j.CallExpression, { callee: member("console", "log") }),
    ({ node }) =>
      j.callExpression(
        j.memberExpression(j.identifier("logger"), j.identifier("info")),
        node.arguments,
      ),
  ],
  swap: (j, root) => [
    root.find(j.BinaryExpression, { operator: "===" }),
    ({ node }) => j.binaryExpression("===", node.right, node.left),
  ],
};

module.exports = ({ path, source }, { jscodeshift, report }, options) => {
  const j = jscodeshift.withParser(path.endsWith(".ts") ? "ts" : "tsx");
  const root = j(source);
  const [sites, replace] = JOBS[options.job](j, root);
  if (sites.size() === 0) return undefined;
  if (options.sites) report(`sites ${sites.nodes().map(({ loc }) => loc.start.line)}`);
  sites.replaceWith(replace);
  return root.toSource();
};
