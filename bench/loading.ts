/** How long a large module takes to load, compile and start. */
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { largeModule, MODULE_SHAPES } from "./large-modules.ts";
import { type Command, medians, printTable } from "./measure.ts";
import { stramod } from "./workspace.ts";

const LINES = 4700;

export async function measureLoading(cwd: string, rounds: number): Promise<void> {
  const running = (name: string, text: string): Command => {
    writeFileSync(join(cwd, name), text);
    return stramod(cwd, "run", name);
  };
  const shapes = Object.entries(MODULE_SHAPES);
  const commands = shapes.map(([, shape], index) =>
    running(`large-${index}.str`, largeModule(shape, LINES)),
  );
  const [empty, ...times] = await medians([running("empty.str", "main = id"), ...commands], rounds);
  printTable(
    [
      `A module of ${LINES.toLocaleString("en")} lines`,
      "`stramod run`",
      "Less `main = id`",
      "÷ `main = id`",
    ],
    shapes.map(([name], index) => {
      const time = times[index];
      return [
        name,
        `${time.toFixed(2)} s`,
        `${(time - empty).toFixed(2)} s`,
        (time / empty).toFixed(2),
      ];
    }),
  );
}
