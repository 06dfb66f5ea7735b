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
  /** A title under which the table is folded away. */
  readonly fold?: { readonly title: string; readonly isOpen: boolean };
  readonly caption: string;
  readonly header: readonly string[];
  readonly rows: readonly (readonly string[])[];
}

export interface Section {
  readonly title: string;
  readonly figures: readonly Figure[];
  readonly tables?: readonly Table[];
}

/** One point in detail. */
export interface CloseUp {
  /** The point's id, which the page's address keeps. */
  readonly id: string;
  readonly title: string;
  readonly tables: readonly Table[];
  readonly figures: readonly Figure[];
}

/** The points that the reader can pick from. */
export interface CloseUps {
  readonly all: readonly CloseUp[];
  /** The one that shows first, and whose figures are written as files. */
  readonly chosen: number;
  readonly note?: string;
}

/** How to get the same results again. */
export interface Recipe {
  readonly facts: readonly (readonly [name: string, value: string])[];
  readonly instruction: string;
  readonly code: string;
}

/** All that the page says of one campaign, or of a validation. */
export interface Report {
  readonly name: string;
  /** Starts the ids of its figures, to keep them apart from those of the page's other reports. */
  readonly prefix: string;
  readonly headline: string;
  /** A sentence on the users that some scheme never serves. */
  readonly leftOut?: string;
  /** A sentence on what the gains assume. */
  readonly assumptions?: string;
  readonly details: readonly string[];
  /** Says how much of the campaign is missing. */
  readonly unfinished?: string;
  readonly notes: readonly string[];
  readonly sections: readonly Section[];
  readonly closeUps?: CloseUps;
  readonly recipe: Recipe;
}
