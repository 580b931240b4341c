class Shape {
  static count = 0;
  label = "shape";
  title = this.label.toUpperCase();
  describe = () => `${this.name} ${this.sides}`;

  /** Counts each. */
  constructor(readonly name: string, protected sides = 0, extra?: string) {
    Shape.count += extra ? 2 : 1;
  }
}

export class Square<Unit> extends Shape {
  constructor(size: number);
  constructor(size: number, unit: Unit);
  constructor(
    private readonly size: number,
    // Shown after the area.
    public unit?: Unit,
    public override readonly name: string = "square",
    public corners = [4],
  ) {
    const sides = 4;
    super(name, sides);
    console.log(this.size);
  }

  area(): string {
    return `${this.size ** 2}${this.unit} ${this.corners[0]}`;
  }
}

const Point = class {
  constructor(public x: number, public y: number) {}
};

const square = new Square(3, "cm");
console.log(square.area(), square.describe(), square.title, { ...new Point(1, 2) }, Shape.count);
