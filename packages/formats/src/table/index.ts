export { findTable, type Header, type Table } from "./headings.ts";
export { readSheets } from "./read-sheets.ts";
export { cellAt, filledRows, type Row, type Sheet } from "./sheet.ts";
