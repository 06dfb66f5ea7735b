/** Raised in each release that gives the same campaign other results, or its points other ids. */
export const MODEL_VERSION = 2;

/** Coverage is kept at the rates 0, 0.25, ..., 20 bit/s/Hz. */
export const THRESHOLD_STEP = 0.25;
export const THRESHOLD_COUNT = 81;

/** The long-run histogram's resolution: a bin is 1.1% wide. */
export const BINS_PER_OCTAVE = 64;

/** Rows in one event: under 1 MiB. */
export const MAX_ROWS = 16_384;

/** The kernel keeps gains in octaves, that is, as log2 of a power ratio. */
export const OCTAVES_PER_DB: number = Math.log2(10) / 10;
