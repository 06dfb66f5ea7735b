/** This bounds a file, and all that is unpacked from it, because a string holds no more than 512 MiB. */
export const MAX_BYTES = 400e6;

/** KML and OpenStreetMap's XML are parsed whole, at some thirty times their size in memory. */
export const MAX_XML_BYTES = 50e6;

export const MAX_ARCHIVE_FILES = 10_000;

export const MAX_LINES = 20_000_000;

/** A spreadsheet may write all of its 16,384 columns, although they are empty. */
export const MAX_COLUMNS = 20_000;

export const MAX_ROW_CHARACTERS = 10_000_000;

/** This bounds the rows that pass the filters. */
export const MAX_ROWS = 2_000_000;
