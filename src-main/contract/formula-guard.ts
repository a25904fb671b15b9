/**
 * Text that a spreadsheet would run. Text that already begins with guards counts too and gets one more, so that a reader
 * can always take exactly one off.
 */
export const LOOKS_LIKE_FORMULA = /^'*[=+\-@\t\r]/;
