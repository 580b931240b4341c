import { reports, rewrites } from "../support/codemods.js";
import { applyTo } from "../support/projects.js";

const CODEMOD = "react-remove-forward-ref";

rewrites(CODEMOD, "a.tsx", [
  [
    "use(React.forwardRef((props, ref) => { useEffect(f, [props.a]); return <a {...props} />; }));",
    "use(({ ref, ...props }) => { useEffect(f, [props.a]); return <a {...props} />; });",
  ],
  [
    "use(React.forwardRef((_, ref) => { const own = ref; }));",
    "use(({ ref = null }) => { const own = ref; });",
  ],
  ["use(React.forwardRef((_, ref) => <A inner={ref} />));", "use(({ ref = null }) => <A inner={ref} />);"],
  [
    "const A: FC<P> = React.forwardRef<E, P>((_, ref) => null);",
    "const A: FC<P> = ({ ref }: P & { ref?: React.Ref<E> }) => null;",
  ],
]);

reports(CODEMOD, "a.tsx", [
  ["React.forwardRef((props, ref) => useLayout(props));", "new object in each render"],
  ["React.forwardRef((props) => <C.Provider value={props} />);", "new object in each render"],
  ["React.forwardRef((props, ref) => { const all = props; });", "new object in each render"],
  ["const A: FC<P> = React.forwardRef((p, ref) => null);", "`FC<P>`"],
  ["const A: Memo<X> = memo(React.forwardRef((p, ref) => null));", "`Memo<X>`"],
  ["const A = React.forwardRef((p, ref) => null) as Polymorphic;", "`Polymorphic`"],
  [
    "interface All extends ForwardRefExoticComponent<P> {} const A = React.forwardRef((p, ref) => null); const all: All[] = [A];",
    "given the type `All[]`",
  ],
  ["const A = React.forwardRef((p, ref) => null); show(A.displayName);", "`A.displayName`"],
  ["function make(): Exotic { return React.forwardRef((p, ref) => null); }", "`Exotic`"],
  ['function R(p, ref) {} const A = React.forwardRef(R); A.displayName = "A";', "`A.displayName`"],
]);

test("parameters that had their types from forwardRef get one if the compiler insists", async () => {
  const code = "export const A = React.forwardRef((_, ref) => null);\n";
  const { changes } = await applyTo(
    {
      "strict/tsconfig.json": { compilerOptions: { strict: true } },
      "strict/a.tsx": code,
      "loose/tsconfig.json": { compilerOptions: { strict: true, noImplicitAny: false } },
      "loose/a.tsx": code,
    },
    CODEMOD,
  );
  expect(changes).toEqual({
    "strict/a.tsx": "export const A = ({ ref }: { ref?: React.Ref<unknown> }) => null;\n",
    "loose/a.tsx": "export const A = ({ ref }) => null;\n",
  });
});
