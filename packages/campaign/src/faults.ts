import { InputError, printable } from "@chromacell/text";

/** Where something was written: a line of the file, a `--set` flag, or nowhere (a default). */
export type Place = number | "--set" | undefined;

interface Fault {
  readonly place: Place;
  readonly key: string;
  readonly message: string;
}

/** Values that are each allowed, but not together. */
export interface PointFault {
  /** Names the rule, so that a sweep that breaks it at many points is told once. */
  readonly rule: string;
  /** The keys and sections that it rests on, the likeliest to mend first. */
  readonly keys: readonly string[];
  readonly message: string;
  /** The point can run, but its results may not be what was meant. */
  readonly isWarning?: boolean;
}

const MOST_SHOWN = 50;

function describe({ place, key, message }: Fault): string {
  const where =
    typeof place === "number"
      ? [`line ${place}`, key].filter(Boolean).join(", ")
      : [place, key].join(" ").trim();
  const text = where ? `${where}: ${message}` : message;
  return text.split("\n").map(printable).join("\n    ");
}

/** Gathers what is wrong with a campaign, so that the user hears of it all at once. */
export class Faults {
  private readonly faults: Fault[] = [];
  private readonly uncertain = new Set<string>();

  constructor(private readonly file: string) {}

  add(place: Place, key: string, message: string): void {
    this.faults.push({ place, key, message });
  }

  /** True once there are more faults than a message shows. */
  get isFull(): boolean {
    return this.faults.length > MOST_SHOWN;
  }

  /** Marks a key or section whose intended value is unknown. Checks that rest on it would mislead. */
  markUncertain(key: string): void {
    this.uncertain.add(key);
  }

  isUncertain(key: string): boolean {
    return [...this.uncertain].some(
      (other) => `${key}.`.startsWith(`${other}.`) || other.startsWith(`${key}.`),
    );
  }

  throwIfAny(): void {
    if (this.faults.length === 0) return;
    const order = ({ place }: Fault): number => (typeof place === "number" ? place : Number.MAX_SAFE_INTEGER);
    const lines = [...new Set(this.faults.toSorted((a, b) => order(a) - order(b)).map(describe))];
    const shown = lines.slice(0, MOST_SHOWN);
    if (lines.length > shown.length) shown.push(`... and ${lines.length - shown.length} more.`);
    const head = `${printable(this.file)} has ${lines.length === 1 ? "a fault" : `${lines.length} faults`}:`;
    throw new InputError([head, ...shown].join("\n  "));
  }
}

/** The user's text, cut to fit in a message. */
export function clip(text: string): string {
  return (text.length > 60 ? `${text.slice(0, 57)}...` : text).replaceAll("\n", " ");
}
