/** Where it goes. */
export const Direction = {
  // Towards the top.
  Up: "UP",
  Down: `DOWN`,
  "to-left": "LEFT", // seldom
} as const;
export type Direction = typeof Direction[keyof typeof Direction];

const Level = { Low: 0, Middle: 5, High: 6, Below: -2, Above: -1 } as const;
type Level = typeof Level[keyof typeof Level];

export const Access = {
  Read: 1 << 0,
  Write: 1 << 1,
  Both: 1 | 2,
} as const;
export type Access = number;

const Mark = { Bold: 1, Italic: 2 } as const;
type Mark = number;
const Length = { Short: "abc".length, Same: Level.High } as const;
type Length = typeof Length[keyof typeof Length];
declare enum Outside { A }

type Vertical = typeof Direction.Up | typeof Direction.Down;
interface Top { direction: typeof Direction.Up; level?: Level }

function describe(direction: Vertical, marks: Mark = Mark.Bold | Mark.Italic): string {
  const Local = { One: 1 } as const;
  type Local = typeof Local[keyof typeof Local];
  switch (direction) {
    case Direction.Up: return `up ${marks}`;
    case Direction.Down: return `down ${Local.One}`;
  }
}

const top: Top = { direction: Direction.Up, level: Level["High"] };
const access: Access = Access.Read | Access.Write;
console.log(describe(top.direction), describe(Direction.Down), top, Object.values(Direction));
console.log(Level.Low, Level.Above, Access.Both === access, Length.Short, Length.Same);
