class Shape {
  static count = 0;
  readonly name: string;
  protected sides: number;
  label = "shape";
  title = this.label.toUpperCase();
  describe = () => `${this.name} ${this.sides}`;

  /** Counts each. */
  constructor(name: string, sides = 0, extra?: string) {
    this.name = name;
    this.sides = sides;
    Shape.count += extra ? 2 : 1;
  }
}

export class Square<Unit> extends Shape {
  private readonly size: number;
  public unit?: Unit;
  public override readonly name: string;
  public corners;
  constructor(size: number);
  constructor(size: number, unit: Unit);
  constructor(
    size: number,
    // Shown after the area.
    unit?: Unit,
    name: string = "square",
    corners = [4],
  ) {
    const sides = 4;
    super(name, sides);
    this.size = size;
    this.unit = unit;
    this.name = name;
    this.corners = corners;
    console.log(this.size);
  }

  area(): string {
    return `${this.size ** 2}${this.unit} ${this.corners[0]}`;
  }
}

const Point = class {
  public x: number;
  public y: number;

  constructor(x: number, y: number) {
    this.x = x;
    this.y = y;
  }
};

const square = new Square(3, "cm");
console.log(square.area(), square.describe(), square.title, { ...new Point(1, 2) }, Shape.count);
