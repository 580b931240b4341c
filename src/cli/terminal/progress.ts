import { oneLine } from "./printable.ts";
import { stderr } from "./streams.ts";

/** Milliseconds before a run counts as long, and between redrawings. */
const DELAY = 500;
const INTERVAL = 100;
const WIDTH = 24;

/** A bar on stderr, if that is a terminal. */
export class ProgressBar {
  private readonly timer: NodeJS.Timeout | undefined;
  private done = 0;
  private total = 0;
  private status: string | undefined;
  private shown = false;

  constructor() {
    if (!stderr.isTerminal || process.env.TERM === "dumb") return;
    const from = Date.now() + DELAY;
    this.timer = setInterval(() => Date.now() >= from && this.draw(), INTERVAL);
  }

  update({ done, total }: { done: number; total: number }): void {
    this.done = done;
    this.total = total;
  }

  /** Is shown in place of the bar, for work that cannot be counted. */
  setStatus(status: string | undefined): void {
    this.status = status;
  }

  /** Makes room for other output. The bar comes back by itself. */
  clear(): void {
    if (this.shown) stderr.write("\r\x1b[K");
    this.shown = false;
  }

  stop(): void {
    clearInterval(this.timer);
    this.clear();
  }

  private draw(): void {
    const share = this.total === 0 ? 0 : this.done / this.total;
    const bar = "█".repeat(Math.floor(share * WIDTH)).padEnd(WIDTH, "░");
    const count = this.total === 0 ? "" : ` ${this.done}/${this.total} files`;
    // A line that wraps could not be written over.
    const status =
      this.status && `${oneLine(this.status)}…`.slice(0, (process.stderr.columns || 80) - 1);
    stderr.write(`\r${status ?? `${bar} ${Math.floor(share * 100)}%${count}`}\x1b[K`);
    this.shown = true;
  }
}
