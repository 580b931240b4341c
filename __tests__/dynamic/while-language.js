/** An interpreter and a generator for the language of programs/while.str. */
import fc from "fast-check";
import { childrenOf } from "../../src/terms/term.ts";

const MOST_PASSES = 3;

/** What a list of statements prints. Loops stop after a few passes, as if their test had failed. */
export function outputOf(program, input) {
  const printed = [];
  let reads = 0;

  function valueOf({ ctor, args }, cells) {
    if (ctor.name === "Int") return args[0];
    if (ctor.name === "Var") return cells[args[0]].value;
    if (ctor.name === "Read") return input[reads++ % input.length];
    return valueOf(args[0], cells) + valueOf(args[1], cells);
  }

  /** Gives the jump that left the statements, if one did. */
  function run(statements, cells) {
    for (const statement of childrenOf(statements)) {
      const jump = execute(statement, cells);
      if (jump) return jump;
    }
  }

  const lands = (jump, name, label) =>
    jump?.ctor.name === name && (jump.args[0] ?? label) === label;

  function execute(statement, cells) {
    const [first, second, third] = statement.args;
    switch (statement.ctor.name) {
      case "Assign":
        return void (cells[first].value = valueOf(second, cells));
      case "Print":
        return void printed.push(valueOf(first, cells));
      case "Let":
        return run(third, { ...cells, [first]: { value: valueOf(second, cells) } });
      case "If":
        return run(valueOf(first, cells) ? second : third, cells);
      case "While":
        for (let pass = 0; valueOf(second, cells) && pass < MOST_PASSES; pass++) {
          const jump = run(third, cells);
          if (lands(jump, "Break", first)) break;
          if (jump && !lands(jump, "Continue", first)) return jump;
        }
        return undefined;
      case "Block": {
        const jump = run(second, cells);
        return lands(jump, "Break", first) ? undefined : jump;
      }
      case "Try": {
        const thrown = run(first, cells);
        const clause = childrenOf(second).find(({ args }) => lands(thrown, "Throw", args[0]));
        const jump = clause ? run(clause.args[1], cells) : thrown;
        return (third.args.length > 0 && run(third.args[0], cells)) || jump;
      }
      default:
        return statement;
    }
  }

  run(program, {});
  return printed;
}

/** Programs as ATerm text, in which every jump has a target. */
export function programs(features) {
  const text = (name, ...parts) => fc.tuple(...parts).map((args) => `${name}(${args})`);
  const list = (...parts) => fc.tuple(...parts).map((elements) => `[${elements}]`);
  const name = fc.constantFrom('"a"', '"b"', '"c"');
  const atom = fc.oneof(text("Int", fc.nat(1)), text("Var", name));
  const expression = fc.oneof(atom, atom, text("Add", atom, atom), text("Read"));

  function statements(depth, jumps) {
    const choices = [
      text("Assign", name, expression),
      text("Assign", name, atom),
      text("Print", text("Var", name)),
    ];
    const allowed = jumps.filter((jump) => features.some((each) => jump.startsWith(each)));
    const throws = jumps.filter((jump) => jump.startsWith("Throw"));
    if (allowed.length + throws.length > 0) choices.push(fc.constantFrom(...allowed, ...throws));
    if (depth > 0) choices.push(...compounds(depth, jumps));
    return fc.array(fc.oneof(...choices), { minLength: 1, maxLength: 4 }).map((all) => `[${all}]`);
  }

  function compounds(depth, jumps) {
    const inner = (...more) => statements(depth - 1, [...jumps, ...more]);
    const label = fc.constant(`"${depth}"`);
    const plain = inner();
    const breaks = features.includes("Block") ? ["Break()", `Break("${depth}")`] : ["Break()"];
    const all = [
      text("If", text("Read"), plain, plain),
      text("Let", name, expression, plain),
      text("While", label, expression, inner(...breaks, "Continue()", `Continue("${depth}")`)),
    ];
    if (features.includes("Block")) all.push(text("Block", label, inner(...breaks)));
    if (features.includes("Try")) {
      const tags = [`"e"`, `"${depth}"`];
      const body = inner(...tags.map((tag) => `Throw(${tag})`));
      const clauses = list(...tags.map((tag) => text("Catch", fc.constant(tag), plain)));
      all.push(text("Try", body, clauses, fc.oneof(text("None"), text("Some", plain))));
    }
    return all;
  }

  return statements(3, []).map((body) => {
    const prints = ["a", "b", "c"].map((each) => `Print(Var("${each}"))`);
    return `[Let("a",Int(0),[Let("b",Int(1),[Let("c",Read(),[${body.slice(1, -1)},${prints}])])])]`;
  });
}
