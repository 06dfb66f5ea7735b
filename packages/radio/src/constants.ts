/** Raised in each release that gives the same campaign other results, or its points other ids. */
export const MODEL_VERSION = 2;

/** The long-run histogram's resolution: a bin is 1.1% wide. */
export const BINS_PER_OCTAVE = 64;

/** Rows in one event: about 1 MiB. */
export const MAX_ROWS = 16_384;

/** The kernel keeps gains in octaves, that is, as log2 of a power ratio. */
export const OCTAVES_PER_DB: number = Math.log2(10) / 10;
