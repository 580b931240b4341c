/** Where it goes. */
export enum Direction {
  // Towards the top.
  Up = "UP",
  Down = `DOWN`,
  "to-left" = "LEFT", // seldom
}

enum Level { Low, Middle = 5, High, Below = -2, Above }

export const enum Access {
  Read = 1 << 0,
  Write = 1 << 1,
  Both = Read | Access.Write,
}

enum Mark { Bold = 1, Italic = 2 }
enum Length { Short = "abc".length, Same = Level.High }
declare enum Outside { A }

type Vertical = Direction.Up | Direction.Down;
interface Top { direction: Direction.Up; level?: Level }

function describe(direction: Vertical, marks: Mark = Mark.Bold | Mark.Italic): string {
  enum Local { One = 1 }
  switch (direction) {
    case Direction.Up: return `up ${marks}`;
    case Direction.Down: return `down ${Local.One}`;
  }
}

const top: Top = { direction: Direction.Up, level: Level["High"] };
const access: Access = Access.Read | Access.Write;
console.log(describe(top.direction), describe(Direction.Down), top, Object.values(Direction));
console.log(Level.Low, Level.Above, Access.Both === access, Length.Short, Length.Same);
