import { evaluate } from "../support/stratego.js";

const MODULE = `
signature constructors
  F : T -> T
  G : T * T -> T
strategies
  def = ?(k, v); rules(R : k -> v)
  more = ?(k, v); rules(R :+ k -> v)
  undef = ?k; rules(R :- k)
  at(|label) = ?(k, v); rules(R.label : k -> v)
  show = map(bagof-R)
  needs = ?(label, k, deps); rules(D.label : k -> k depends on deps)
  alive = filter(D)
  set(|k, v) = dr-set-rule(|"R", k, v)
  get(|k) = dr-lookup-rule(|"R", k) <+ !"none"
  saved = dr-save-rule-set; map(RuleScope(iset-elements, id) <+ ChangeSet(iset-elements, iset-elements; map(Snd), map((Snd, id))))
  holding(|pairs) = dr-new-rule-set => set; <map({k, vs: ?(k, vs); <dr-set-in-rule-set(|k, vs)> set})> pairs; !set
  try-block(final|tags) = dr-init-exception-block(final|tags, ["R"])
  catch(s) = dr-complete-catch-union(s|["R"])
  lastly(s) = dr-complete-finally-union(s|["R"])
  end-try = dr-complete-exception-block-union(|["R"])
`;

const FAILS = null;

function cases(title, rows) {
  describe(title, () => {
    test.each(rows)("%s", (_name, strategy, expected) => {
      expect(evaluate(strategy, "()", MODULE)).toBe(expected);
    });
  });
}

// prettier-ignore
cases("context variables", [
  ["a scoped variable around the rule", "{k: k := 1; rules(Q : k -> 2)}; !(<Q> 1, <Q <+ !0> 3)", "(2,0)"],
  ["a variable of a scope elsewhere is not one", "{k: k := 1}; rules(Q : k -> k); <Q> 3", "3"],
  ["a lambda's left side", "<map(\\k -> k where rules(Q : k -> F(k))\\)> [1, 2]; <map(Q <+ !0)> [1, 3]", "[F(1),0]"],
  ["a let definition's parameter", "let f(|k) = rules(Q : k -> 9) in f(|1) end; <map(Q <+ !0)> [1, 2]", "[9,0]"],
  ["{s} hides the outer variable", "k := 1; {k := 2; rules(Q : k -> 9)}; <map(Q <+ !0)> [1, 2]", "[0,9]"],
  ["two rules do not share their own", "rules(P : x -> y where y := 1  Q : x -> y where y := 2); !(<P>, <Q>)", "(1,2)"],
  ["the others are fresh each time", "rules(Q : x -> y where y := <inc> x); <map(Q)> [1, 2]", "[2,3]"],
  ["one in the condition only", "n := 2; rules(Q : x -> x where <gt> (x, n)); <filter(Q)> [1, 3]", "[3]"],
  ["one that only a nested rule uses", "k := 1; rules(P : x -> x where rules(Q : k -> x)); <P> 5; <Q> 1", "5"],
  ["a term parameter hides one", "t := 1; rules(Q(|t) : F(t) -> t); <Q(|2)> F(2)", "2"],
  ["an empty one fails the definition", "(id <+ ?k); rules(Q : k -> 1)", FAILS],
  ["a list variable", "x* := [2, 3]; rules(Q : [y, x*] -> [x*, y]); <map(Q <+ !0)> [[1, 2, 3], [1, 2]]", "[[2,3,1],0]"],
  ["a tail that is no list fails the definition", "t := 1; rules(Q : [_ | t] -> 1)", FAILS],
]);

// prettier-ignore
cases("keys and shapes", [
  ["a dummy for each other variable", "k := 1; rules(Q : G(k, F(x)) -> x); all-keys-Q", "[G(1,F(DR_DUMMY()))]"],
  ["a repeated variable is still compared", "rules(Q : G(x, x) -> x); <filter(Q)> [G(1, 1), G(1, 2)]", "[1]"],
  ["a repeated context variable", "k := 1; rules(Q : G(k, k) -> 0); <filter(Q)> [G(1, 1), G(1, 2)]", "[0]"],
  ["a dummy tail", "k := 1; rules(Q : [k | t] -> t); <filter(Q)> [[1], [1, 2], [2]]", "[[],[2]]"],
  ["spellings of a list share a key", "rules(Q : [x | t] -> 1  Q :+ Cons(x, t) -> 2  Q :+ [x, t*] -> 3); <bagof-Q> [0]", "[3,2,1]"],
  ["an as-pattern", "k := 1; rules(Q : all'@G(k, _) -> [all']); <Q> G(1, 2)", "[G(1,2)]"],
  ["the pattern's annotations are matched but are no key", "rules(Q : F(x){1} -> 1  Q : F(x){2} -> 2); <map(Q <+ !0)> [F(0){1}, F(0){2}]", "[0,2]"],
  ["a generic pattern", 'c := "F"; rules(Q : c#(xs) -> xs); <map(Q <+ !0)> [F(1), G(1, 2)]', "[[1],0]"],
  ["a projection", "rules(Q : F(<is-int>) -> 1); <map(Q <+ !0)> [F(1), F([])]", "[1,0]"],
  ["a literal and a context variable share a key", "k := 1; rules(Q :+ 1 -> 2  Q :+ k -> 3); <bagof-Q> 1", "[3,2]"],
  ["each shape that fits is tried", "k := F(1); rules(Q : k -> 0  Q : F(x) -> x); <map(Q)> [F(2)]; !(<id>, <bagof-Q; qsort(lt)> F(1))", "([2],[0,1])"],
  ["shapes that no term fits both of", "rules(Q : G(1, _) -> 1  Q : G(2, 3) -> 2); <map(Q)> [G(1, 3), G(2, 3)]", "[1,2]"],
  ["keys that hold the same leaf", "<map(def)> [(1, 1), (2, 2), (F(2), 3), (Some(1), 4)]; !(<show> [1, 2, F(2), Some(1), F(1)], <all-keys-R>)", "([[1],[2],[3],[4],[]],[1,2,F(2),Some(1)])"],
  ["a key of another constructor is not found", "<def> (F(1), 1); <show> [Some(1), 1, F(1){0}, F(1)]", "[[],[],[],[1]]"],
  ["a label alone gives no shape", "rules(Q+1); bagof-Q", FAILS],
  ["the predicate form keeps what wildcards matched", "rules(Q : [_, x@F(_) | _]); <Q> [1, F(2), 3]", "[1,F(2),3]"],
]);

// prettier-ignore
cases("scopes and labels", [
  ["several names", "rules(P := 1  Q := 1); {| P, Q : rules(P := 2  Q := 2) |}; !(<P>, <Q>)", "(1,1)"],
  ["names from a term", 'rules(P := 1  Q := 1); {| ~["P"] : rules(P := 2  Q := 2) |}; !(<P>, <Q>)', "(1,2)"],
  ["a label that fails leaves no scope", "rules(Q := 1); try({| Q.<fail> : id |}); dr-get-rule-set(|\"Q\"); length", "1"],
  ["the nearest label wins", "{| R.1 : {| R.1 : <at(|1)> (0, 5) |}; <show> [0] |}", "[[]]"],
  ["undefining at a label", "{| Q.1 : rules(Q := 1); {| Q : rules(Q := 2); rules(Q.1 :- _); bigbagof-Q |} |}", "[]"],
  ["adding at a label", "{| Q.1 : rules(Q := 1); {| Q : rules(Q := 2  Q.1 :+= 3); bagof-Q |} |}", "[3,1]"],
  ["every scope has the label ()", "{| Q : rules(Q.() := 1) |}; bagof-Q", "[]"],
  ["the value is built from the subject", "!3; rules(Q := <inc>); !0; Q", "4"],
  ["a scope of all rules holds new names too", "rules(P := 1); dr-scope-all(rules(P := 2  Q := 2)); !(<bagof-P>, <bagof-Q>)", "([1],[])"],
  ["ignoring the state", 'rules(Q := 1); !(<dr-ignore-state(bagof-Q; rules(Q := 2) | "Q")>, <Q>)', "([],1)"],
  ["a failure while ignoring it", 'rules(Q := 1); (dr-ignore-states(fail | ["Q"]) <+ Q)', "1"],
]);

// prettier-ignore
cases("generated strategies", [
  ["once removes only the one that applied", "rules(Q :+ x -> 1  Q :+ x -> 2 where fail); once-Q; dr-all-keys(|\"Q\") => [k]; dr-lookup-rule(|\"Q\", k); !(<length>, <bagof-Q>)", "(1,[])"],
  ["once removes from an outer scope", "rules(Q :+= 1  Q :+= 2); {| Q : once-Q |}; bagof-Q", "[1]"],
  ["once keeps what its condition added", "rules(Q :+ _ -> 1 where rules(Q :+= 2)); once-Q; bagof-Q", "[2]"],
  ["reverse-bagof runs oldest first", "rules(Q :+ _ -> <next-counter> 0  Q :+ _ -> <next-counter> 0); reverse-bagof-Q(id)", "[2,1]"],
  ["chain fails with any instance", "rules(Q :+ x -> x  Q :+ x -> x where fail); chain-Q", FAILS],
  ["chain of nothing", "rules(Q :- _); <chain-Q> 1", "1"],
  ["fold", "rules(Q :+ x -> F(x)  Q :+ x -> [x]); <fold-Q(foldl)> 1", "F([1])"],
  ["bigfold", "rules(Q : x -> F(x)); {| Q : rules(Q : x -> [x]); <bigfold-Q(foldl)> 1 |}", "F([1])"],
  ["parameters", "rules(Q(s|t) :+ x -> (<s> x, t)); !1; !(<bagof-Q(inc|0)>, <reverse-bagof-Q(![9], dec|0)>, <once-Q(id|5)>)", "([(2,0)],[(0,0),9],(1,5))"],
  ["a parameter that takes arguments", "rules(Q(s) : x -> <s(inc)> x); <Q(map)> [1]", "[2]"],
  ["all-keys lists undefined keys", "<def> (1, 1); <undef> 2; all-keys-R", "[1,2]"],
  ["aux", 'k := 1; rules(Q : G(k, y) -> (k, y, <id>)); dr-all-keys(|"Q") => [key]; dr-lookup-rule(|"Q", key); map(aux-Q(|7, 8, 9))', "[(1,8,9)]"],
  ["innermost-scope fails without a label that fits", "rules(Q+1); innermost-scope-Q(is-string)", FAILS],
]);

// prettier-ignore
cases("dependent rules", [
  ["records are forgotten", '<needs> ((), 1, [((), "x")]); undefine-D(|"x"); <needs> ((), 1, []); undefine-D(|"x"); <alive> [1]', "[1]"],
  ["undefining outlasts inner scopes", '{| D.0 : <needs> (0, 1, [(0, "x")]); {| D : undefine-D(|"x") |}; <alive> [1] |}', "[]"],
  ["new hides the records", '{| D.0 : <needs> (0, 1, [(0, "x")]); {| D : new-D(|"x", "x"); undefine-D(|"x") |}; <alive> [1] |}', "[1]"],
  ["a record whose rule is gone", '{| D.0 : {| D.1 : <needs> (1, 1, [(0, "x")]) |}; undefine-D(|"x"); !"ok" |}', '"ok"'],
  ["a missing label fails", '<needs> ((), 1, [(0, "x")])', FAILS],
  ["undefine needs a dependent definition", 'undefine-R(|"x")', FAILS],
  ["records are no keys", '<needs> ((), 1, [((), "x")]); all-keys-D', "[1]"],
  ["old records survive an intersection", '<needs> ((), 1, [((), "x")]); (<needs> ((), 2, [((), "x")]) /D\\ id); undefine-D(|"x"); <alive> [1]', "[]"],
  ["those of both branches count", '(<needs> ((), 1, [((), "x")]) /D\\ <needs> ((), 1, [((), "y")])); undefine-D(|"x"); <alive> [1]', "[]"],
  ["those of a rule that did not survive go", '(<needs> ((), 1, [((), "x")]) /D\\ id); <needs> ((), 1, []); undefine-D(|"x"); <alive> [1]', "[1]"],
]);

// prettier-ignore
cases("forks and fixpoints", [
  ["instances are equal up to variable names", "(rules(Q : F(x) -> x) /Q\\ rules(Q : F(y) -> y)); <Q> F(1)", "1"],
  [":= is a rule with a captured value", "v := 1; (rules(Q := 1) /Q\\ rules(Q : _ -> v)); Q", "1"],
  ["other text is another instance", "(rules(Q : G(x, y) -> x) /Q\\ rules(Q : G(x, y) -> y)); <bagof-Q> G(1, 1)", "[]"],
  ["restoring the old value is no change", "<def> (0, 1); ((<def> (0, 2); <def> (0, 1)) /R\\ id); <show> [0]", "[[1]]"],
  ["adding in one branch undefines", "<def> (0, 1); (<more> (0, 2) /R\\ id); <show> [0]", "[[]]"],
  ["a union keeps the old value", "<def> (0, 1); (<def> (0, 2) \\R/ id); <show> [0]", "[[1,2]]"],
  ["also that of an outer scope", "<def> (0, 1); {| R : (id \\R/ <def> (0, 2)); <show> [0] |}", "[[2,1]]"],
  ["a failing operand drops both branches", "<def> (0, 1); try(<def> (0, 2) \\R/ (<def> (0, 3); fail)); <show> [0]", "[[1]]"],
  ["other rules are not forked", "(rules(Q := 1) /R\\ id); Q", "1"],
  ["names from a term", 'names := ["R"]; (<def> (0, 1) /~names, R\\ id); <show> [0]', "[[]]"],
  ["labelled writes reach their scope", "{| R.1 : {| R : <def> (0, 1); (<at(|1)> (0, 2) /R\\ <at(|1)> (0, 2)); <show> [0] => a |}; !(a, <show> [0]) |}", "([[2]],[[2]])"],
  ["a branch's label stays", "{| R : (rules(R+1) /R\\ id); {| R : <at(|1)> (0, 2) |}; <show> [0] |}", "[[2]]"],
  ["a branch's scopes are gone", "({| R : <def> (0, 1) |} \\R/ id); <show> [0]", "[[]]"],
  ["a fixpoint goes on until stable", "<def> (0, 0); \\R/* (<bagof-R; list-max; !(<inc>, 3); min> 0; <def> (0, <id>)); <show> [0]", "[[3,2,1,0]]"],
  ["a fixpoint of both kinds", "rules(P := 1  Q := 1); /P\\Q/* rules(P := 2  Q := 2); !(<bagof-P>, <bagof-Q>)", "([],[2,1])"],
  ["a failing pass drops the earlier ones", "rules(Q := 1); try(/Q\\* (Q; rules(Q := 2))); Q", "1"],
]);

// prettier-ignore
cases("jumps", [
  ["a dead branch does not count", "set(|0, 0); \\R/* (((set(|0, 1); break-R; set(|0, 9)) \\R/ id); get(|0) => [0]); get(|0)", "[0,1]"],
  ["two dead branches give a dead one", 'dr-label-union(((set(|0, 1); break-R) \\R/ (set(|0, 2); break-R)); set(|0, 3) | ["R"], 0); get(|0)', "[2,1]"],
  ["a continue joins the end of the pass", "set(|0, 0); \\R/* (get(|0); ((set(|0, 1); continue-R) \\R/ id); set(|0, 2))", "[2,1,0]"],
  ["a continue finds the loop in a labelled block", 'dr-label-union(\\R/* \\R/* (set(|0, 1); continue-to-label-R(|0)) | ["R"], 0); get(|0)', "[1]"],
  ["scopes opened since are left out", 'dr-label-union({| R : set(|0, 1); break-R |} | ["R"], 0); get(|0)', '"none"'],
  ["a failed operand's break is dropped", 'dr-label-union(try((set(|0, 1); break-R) \\R/ fail); set(|0, 2) | ["R"], 0); get(|0)', "[2]"],
  ["a break without a target", "break-R", FAILS],
  ["a break with an unknown label", "/R\\* break-to-label-R(|1)", FAILS],
  ["a backward break", 'set(|0, 0); dr-label-union(set(|0, 1); set(|1, 1); break-bp-R; set(|2, 2) | ["R"], 0); !(<get(|0)>, <get(|1)>, <get(|2)>)', '([0],"none",[2])'],
  ["a catch starts from what was thrown to it", "try-block(fail|[1, 2]); ((set(|0, 1); throw-R(eq|2)) \\R/ set(|0, 2)); catch(get(|0) => a); catch(get(|0) => b; set(|0, 3)); end-try; !(a, b, <get(|0)>)", "([2],[1],[3,2])"],
  ["a throw passes a finally clause", "try-block(fail|[1]); try-block(id|[]); set(|0, 1); throw-R(eq|1); lastly(set(|1, 2)); end-try; set(|1, 3); catch(!(<get(|0)>, <get(|1)>)); end-try", "([1],[2])"],
  ["a catch clause throws past its neighbours", "try-block(fail|[1]); try-block(fail|[1]); catch(set(|0, 1); throw-R(eq|1)); end-try; set(|0, 2); catch(get(|0)); end-try", "[1]"],
]);

// prettier-ignore
cases("rule sets as terms", [
  ["a new one", 'dr-get-rule-set(|"R"); saved', "[RuleScope([()],[])]"],
  ["scopes and change sets", 'set(|0, 1); {| R.7 : dr-start-change-set(|"R"); rules(R+8); set(|0, 2); dr-get-rule-set(|"R"); saved |}', "[ChangeSet([8],[],[(0,[2])]),RuleScope([(),7],[]),RuleScope([()],[(0,[1])])]"],
  ["a removal mark", 'rules(R+1); {| R : set(|0, 1); dr-start-change-set(|"R"); dr-set-rule-vis(|"R", 1, 0, 2); dr-get-rule-set(|"R"); saved; Hd |}', "ChangeSet([],[0],[(0,[2])])"],
  ["committing applies labels, writes and removals", 'rules(R+1); {| R : set(|0, 1); dr-start-change-set(|"R"); rules(R+2); dr-set-rules-vis(|"R", 1, 0, [2, 3]); dr-commit-change-set(|"R"); dr-get-rule-set(|"R"); saved |}', "[RuleScope([(),2],[]),RuleScope([(),1],[(0,[2,3])])]"],
  ["discarding", 'dr-start-change-set(|"R"); set(|0, 1); dr-discard-change-set(|"R"); get(|0)', '"none"'],
  ["a plain labelled write leaves inner scopes alone", 'rules(R+1); {| R : set(|0, 1); dr-add-rule(|"R", 1, 0, 2); dr-lookup-all-rules(|"R", 0) |}', "[1,2]"],
  ["the table is the rule's own", 'dr-get-rule-set(|"R") => [RuleScope(_, table)]; <hashtable-put(|0, [1])> table; get(|0)', "[1]"],
  ["one made by hand", '![RuleScope(<new-iset; iset-add(|())>, <hashtable-init> [(0, [1])])]; dr-set-rule-set(|"R"); get(|0)', "[1]"],
  ["switching", 'set(|0, 1); dr-new-rule-set; dr-switch-rule-set(|"R"); !(<dr-lookup-rule(|0)>, <get(|0)>)', '([1],"none")'],
  ["writes by label", "dr-new-rule-set; dr-label-scope(|1); dr-add-scope; dr-set-in-rule-set(|1, 0, [1]); dr-add-to-rule-set(|1, 0, 2); dr-add-to-rule-set(|0, 3); !(<dr-lookup-all-rules(|0)>, <dr-leave-scope; dr-lookup-rule(|0)>)", "([3,2,1],[2,1])"],
  ["the entry of one scope", "holding(|[(0, [1])]) => [RuleScope(_, Hashtable(scope))]; dr-add-scope; dr-add-to-rule-set(|0, 2); dr-lookup-rule-in-scope(|0, scope)", "[1]"],
  ["a change set's keys hold the scope's id", "dr-new-rule-set => [RuleScope(_, Hashtable(scope))]; dr-start-change-set; dr-add-to-rule-set(|0, 2) => [ChangeSet(_, _, table) | _]; <hashtable-get(|(scope, 0))> table", "[2]"],
  ["keys in a change set", 'set(|1, 1); dr-transaction(set(|2, 2); dr-all-keys(|"R") | ["R"])', "[2,1]"],
  ["a choice that undoes", 'dr-left-choice(set(|0, 1); fail, get(|0) | ["R"])', '"none"'],
  ["equal ones", "<dr-eq-rule-sets> (<holding(|[(0, [1]), (1, [])])>, <holding(|[(1, []), (0, [1])])>); !1", "1"],
  ["undefined is not absent", "<dr-eq-rule-sets> (<holding(|[(0, [])])>, <holding(|[])>)", FAILS],
  ["intersection", "<dr-intersect-rule-sets; saved> (<holding(|[(0, [1, 2]), (1, [1])])>, <holding(|[(0, [2, 3]), (2, [1])])>)", "[RuleScope([()],[(0,[2]),(1,[]),(2,[])])]"],
  ["union", "<dr-union-rule-sets; saved> (<holding(|[(0, [1, 2])])>, <holding(|[(0, [2, 3]), (2, [1])])>)", "[RuleScope([()],[(0,[1,2,3]),(2,[1])])]"],
  ["merging change sets", "holding(|[(0, [1])]); !(<dr-start-change-set; dr-set-in-rule-set(|0, [2])>, <dr-start-change-set>); dr-union-rule-sets; dr-commit-change-set; dr-lookup-rule(|0)", "[2,1]"],
  ["merging one with itself", "holding(|[(0, [1])]); Dupl; dr-intersect-rule-sets", FAILS],
  ["merging empty ones", "<dr-union-rule-sets> (<dr-new-rule-set>, <dr-new-rule-set>)", FAILS],
  ["destroying", "holding(|[(0, [1])]); [not(dr-destroy-change-set); dr-destroy-scope]; saved", "[RuleScope([],[])]"],
  ["what is no rule set", '<dr-add-scope <+ dr-set-rule-set(|"R") <+ dr-lookup-rule(|0)> [1]', FAILS],
  ["a name that is no string", "dr-set-rule(|1, 2, 3) <+ dr-transaction(id | [1])", FAILS],
]);

// prettier-ignore
test.each([
  ["rules(Q : F(_) -> 1  Q :- F(1))", /overlaps an earlier one/],
  ["?k; rules(Q : G(k, 1) -> 1  Q : G(x, 1) -> 2)", /overlaps an earlier one/],
  ["rules(Q : [_ | _] -> 1  Q : [_] -> 2)", /overlaps an earlier one/],
  ["let f(s) = rules(Q : x -> <s> x) in f(id) end", /cannot call s/],
  ["let f = id in rules(Q : x -> <f> x) end", /cannot call f/],
  ["rules(Q : x -> y)", /\by\b.*bound|bound.*\by\b/],
  ["rules(Q :- Unknown(1))", /Unknown/],
])("%s is a static error", (strategy, message) => {
  expect(() => evaluate(strategy, "()", MODULE)).toThrow(message);
});

test("a left side that is only a wildcard overlaps nothing", () => {
  expect(evaluate("rules(Q :- _  Q : F(1) -> 2); Q", "F(1)", MODULE)).toBe("2");
});

test("an error inside a rule names the rule as it was written", () => {
  const run = () => evaluate("rules(Q : x -> <with(fail)>); Q");
  expect(run).toThrow("failed in `Q` at");
  expect(run).toThrow(expect.objectContaining({ calls: ["Q", "Q", "Q", "(expression)"] }));
});

test("a throw that nothing catches exits with 1", () => {
  expect(() => evaluate("try-block(id|[1]); throw-R(eq|2)", "()", MODULE)).toThrow(/status 1/);
});
