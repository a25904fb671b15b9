/** A result that is a plain table and no tree. A missing number is NaN. */
export interface Records {
  title: string;
  header: string[];
  rowCount: number;
  value(row: number, column: number): number | string;
}
