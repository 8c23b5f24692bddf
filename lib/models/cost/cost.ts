import { sumOf } from "@/lib/models/math/statistics";

export function discounted(amount: number, year: number, rate: number): number {
  return amount / (1 + rate) ** year;
}

export function presentValue<Year>(years: readonly Year[], amountOf: (year: Year) => number, rate: number): number {
  return sumOf(years, (each, year) => discounted(amountOf(each), year, rate));
}

/** The first year from which the discounted savings so far stay above zero. Null if they end at or below it. */
export function paybackYear(savings: readonly number[], rate: number): number | null {
  let total = 0;
  let payback: number | null = null;
  savings.forEach((saving, year) => {
    total += discounted(saving, year, rate);
    payback = total > 0 ? (payback ?? year) : null;
  });
  return payback;
}
