// The sums of `ByteCosts`, sixteen groups at a time, in AssemblyScript. A column has one byte for each of `size`
// entries. Each 64 entries have one weight, which `weights` repeats in eight 16-bit numbers.

/** `to` becomes the lower of `one` and `other`. */
export function lower(to: usize, one: usize, other: usize, size: usize): void {
  for (let at: usize = 0; at < size; at += 32) {
    v128.store(to + at, i8x16.min_u(v128.load(one + at), v128.load(other + at)));
    v128.store(to + at, i8x16.min_u(v128.load(one + at, 16), v128.load(other + at, 16)), 16);
  }
}

/** Inlined with `place` as a constant, so that the later places cost nothing. Two halves go together to hide latency. */
@inline
function chooseAt(to: usize, from: usize, list: usize, count: usize, place: i32, size: usize): void {
  for (let at: usize = 0; at < size; at += 32) {
    let first = i8x16.splat(-1), second = first, third = first, fourth = first;
    let first2 = first, second2 = first, third2 = first, fourth2 = first;
    for (let entry = list, end = list + 4 * count; entry < end; entry += 4) {
      const cost = v128.load(load<u32>(entry) + at), cost2 = v128.load(load<u32>(entry) + at, 16);
      if (place > 3) {
        fourth = i8x16.min_u(fourth, i8x16.max_u(third, cost));
        fourth2 = i8x16.min_u(fourth2, i8x16.max_u(third2, cost2));
      }
      if (place > 2) {
        third = i8x16.min_u(third, i8x16.max_u(second, cost));
        third2 = i8x16.min_u(third2, i8x16.max_u(second2, cost2));
      }
      second = i8x16.min_u(second, i8x16.max_u(first, cost));
      second2 = i8x16.min_u(second2, i8x16.max_u(first2, cost2));
      first = i8x16.min_u(first, cost);
      first2 = i8x16.min_u(first2, cost2);
    }
    const price = place == 1 ? first : place == 2 ? second : place == 3 ? third : fourth;
    const price2 = place == 1 ? first2 : place == 2 ? second2 : place == 3 ? third2 : fourth2;
    v128.store(to + at, i8x16.min_u(v128.load(from + at), price));
    v128.store(to + at, i8x16.min_u(v128.load(from + at, 16), price2), 16);
  }
}

/**
 * `to` becomes the lower of `from` and the `place`-th least, up to the fourth, of the columns whose addresses are
 * listed. Any prices that are not above `from` would give a true bound.
 */
export function choose(to: usize, from: usize, list: usize, count: usize, place: i32, size: usize): void {
  if (place == 1) chooseAt(to, from, list, count, 1, size);
  else if (place == 2) chooseAt(to, from, list, count, 2, size);
  else if (place == 3) chooseAt(to, from, list, count, 3, size);
  else chooseAt(to, from, list, count, 4, size);
}

/** max(0, price − cost) for sixteen entries, added in pairs. */
@inline
function excessOf(price: v128, cost: v128): v128 {
  return i16x8.extadd_pairwise_i8x16_u(i8x16.sub_sat_u(price, cost));
}

/** Σ weight × max(0, price − cost). */
export function excess(prices: usize, costs: usize, weights: usize, size: usize): i32 {
  let sums = i32x4.splat(0);
  for (const end = prices + size; prices < end; prices += 64, costs += 64, weights += 16) {
    const a = excessOf(v128.load(prices), v128.load(costs));
    const b = excessOf(v128.load(prices, 16), v128.load(costs, 16));
    const c = excessOf(v128.load(prices, 32), v128.load(costs, 32));
    const d = excessOf(v128.load(prices, 48), v128.load(costs, 48));
    sums = i32x4.add(sums, i32x4.dot_i16x8_s(i16x8.add(i16x8.add(a, b), i16x8.add(c, d)), v128.load(weights)));
  }
  return i32x4.extract_lane(sums, 0) + i32x4.extract_lane(sums, 1) + i32x4.extract_lane(sums, 2) + i32x4.extract_lane(sums, 3);
}
