export { checkRecord } from "./check";
export { exportPublicRecord, exportRecord } from "./export";
export { getTotals, type Totals } from "./totals";
