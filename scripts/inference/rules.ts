/** The true rules that `scripts/measure-inference.ts` tries to find again, by the kind of change. */

/** Inference was developed with these. */
export const DEVELOPMENT_RULES: Readonly<Record<string, string>> = {
  "call to operator": "R: |[ Math.pow($a, $b) ]| -> |[ $a ** $b ]|",
  "other receiver": "R: |[ console.warn($$$args) ]| -> |[ logger.warning($$$args) ]|",
  "comparison to call": "R: |[ $a.indexOf($x) !== -1 ]| -> |[ $a.includes($x) ]|",
  "added argument": "R: |[ parseInt($x) ]| -> |[ parseInt($x, 10) ]|",
  "deleted statement": "R: |[ console.log($$$); ]| -> |[ ]|",
  "other operator": "R: |[ $a == $b ]| -> |[ $a === $b ]|",
  "generic type": "R: type|[ Array<$t> ]| -> type|[ $t[] ]|",
  "type of a cast": "R: |[ $x as any ]| -> |[ $x as unknown ]|",
  "new import": `R: |[ throw new Error($m); ]| -> |[ throw new $E($m); ]|
    where E := <import-name(|"app-errors", "AppError")>`,
  "imported callee": `main = bottomup(try(R)); remove-orphaned-imports
    R: |[ $old($c) ]| -> |[ $new($c) ]|
    where <resolves-to(|"react", "useContext")> old
    where new := <import-instead(|"react", "use")> old`,
  "renamed attribute": `R: |[ <div $$$a ref=$r $$$b>$$$c</div> ]| -> |[ <div $$$a innerRef=$r $$$b>$$$c</div> ]|`,
  "added attribute": `R: |[ <div $$$a>$$$c</div> ]| -> |[ <div $$$a data-ui="box">$$$c</div> ]|`,
  "renamed option": `R: |[ new ShaderMaterial({ $$$a, vertexShader: $v, $$$b }) ]|
    -> |[ new ShaderMaterial({ $$$a, vertex: $v, $$$b }) ]|`,
  "removed option": "R: prop|[ depthWrite: false ]| -> |[ ]|",
  "swapped arguments": "R: |[ Math.atan2($y, $x) ]| -> |[ angleOf($x, $y) ]|",
  "arguments to object": `R: |[ $o.addEventListener($a, $b) ]| -> |[ $o.on({ type: $a, listener: $b }) ]|`,
  "renamed method": "R: |[ $s.substring($$$args) ]| -> |[ $s.slice($$$args) ]|",
  "call to spread": "R: |[ Object.assign({}, $a) ]| -> |[ { ...$a } ]|",
  "update to assignment": "R: |[ $i--; ]| -> |[ $i -= 1; ]|",
  "test to helper": "R: |[ $a.length === 0 ]| -> |[ isEmpty($a) ]|",
  "added statement": "R: |[ $x.dispose(); ]| -> |[ $x.dispose(); untrack($x); ]|",
  "renamed class member":
    "R: member|[ dispose() { $$$body } ]| -> member|[ destroy() { $$$body } ]|",
  "renamed package": `R: |[ import $$$names from "three"; ]| -> |[ import $$$names from "three-next"; ]|`,
  "wrapped call": "R: |[ JSON.parse($x) ]| -> |[ validate(JSON.parse($x)) ]|",
  "condition on a hole": `R: |[ console.error($m) ]| -> |[ reportText($m) ]| where <is(StringLiteral)> m`,
  "arguments to array":
    "R: |[ $f.call($self, $$$args) ]| -> |[ Reflect.apply($f, $self, [$$$args]) ]|",
  "assignment to call": "R: |[ $o.needsUpdate = true; ]| -> |[ $o.invalidate(); ]|",
  "two statements to one": "R: |[ const $x = $v; return $x; ]| -> |[ return $v; ]|",
  "constant expression": "R: |[ Math.PI * 2 ]| -> |[ TAU ]|",
  "repeated hole": "R: |[ $a !== undefined ? $a : $b ]| -> |[ $a ?? $b ]|",
};

/** These were written afterwards, and nothing was changed to suit them. */
export const HELD_OUT_RULES: Readonly<Record<string, string>> = {
  "constructor to function": "R: |[ new Float32Array($a) ]| -> |[ floats($a) ]|",
  "typeof to helper": `R: |[ typeof $x === "function" ]| -> |[ isFunction($x) ]|`,
  "dropped argument": "R: |[ $v.toFixed($n) ]| -> |[ $v.toString() ]|",
  "property to call": "R: |[ $o.matrixWorld ]| -> |[ $o.worldMatrix() ]|",
  "receiver to argument": "R: |[ $a.concat($$$rest) ]| -> |[ concat($a, $$$rest) ]|",
  "two type arguments": "R: type|[ Record<string, $v> ]| -> type|[ Dictionary<$v> ]|",
  "statement before":
    "R: |[ $r.setRenderTarget($t); ]| -> |[ $r.flush(); $r.setRenderTarget($t); ]|",
  "nested calls": "R: |[ Math.max($lo, Math.min($hi, $x)) ]| -> |[ clamp($x, $lo, $hi) ]|",
  "loop header": "R: |[ while (true) $body ]| -> |[ for (;;) $body ]|",
  "global to import": `R: |[ setTimeout($f, $ms) ]| -> |[ $later($ms, $f) ]|
    where <is-global> "setTimeout"
    where later := <import-name(|"timers-lite", "later")>`,
};
