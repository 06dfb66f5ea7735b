import type { Row } from "@chromacell/store";

/** A place in a drawing, and what hovering near it shows. */
export type Target = readonly [x: number, y: number, tip: string];

/** Lengths are CSS pixels: 96 to the inch. */
export interface Drawing {
  readonly markup: string;
  readonly height: number;
  readonly targets: readonly Target[];
}

export interface Panel {
  /** What sets it apart from the figure's other panels, in phrases that a line may break between. */
  readonly title: readonly string[];
  /** A chart keeps its plot within `tallest`; a map keeps its shape. */
  draw(width: number, tallest: number): Drawing;
}

export interface LegendItem {
  readonly label: string;
  /** SVG that starts at x = 0 and is centred on y = 0. */
  readonly swatch: string;
  readonly width: number;
}

export interface Figure {
  /** Names its files, so it never holds a user's text. */
  readonly id: string;
  readonly title: string;
  readonly caption: string;
  readonly sql: string;
  /** The content of its CSV. */
  readonly rows: readonly Row[];
  readonly legend: readonly LegendItem[];
  readonly panels: readonly Panel[];
}

export interface Table {
  readonly caption: string;
  readonly header: readonly string[];
  readonly rows: readonly (readonly string[])[];
}

export interface Section {
  readonly title: string;
  readonly figures: readonly Figure[];
  readonly table?: Table;
}

/** How to get the same results again. */
export interface Recipe {
  readonly facts: readonly (readonly [name: string, value: string])[];
  readonly instruction: string;
  readonly code: string;
}

export interface Report {
  readonly name: string;
  /** Sentences, the main one first. */
  readonly finding: readonly string[];
  /** Says how much of the campaign is missing. */
  readonly unfinished?: string;
  readonly notes: readonly string[];
  readonly sections: readonly Section[];
  readonly recipes: readonly Recipe[];
}
