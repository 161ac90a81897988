// The sweep's loops over the voters, in AssemblyScript. A row holds one byte for each lane, in blocks of 64 lanes.
// All lanes of a block have one weight, which `weights` repeats in eight 16-bit numbers. A list holds rows' addresses.

@inline
function weigh(a: v128, b: v128, c: v128, d: v128, weight: v128): v128 {
  const first = i16x8.add(i16x8.extadd_pairwise_i8x16_u(a), i16x8.extadd_pairwise_i8x16_u(b));
  const second = i16x8.add(i16x8.extadd_pairwise_i8x16_u(c), i16x8.extadd_pairwise_i8x16_u(d));
  return i32x4.dot_i16x8_s(i16x8.add(first, second), weight);
}

@inline
function across(sums: v128): i32 {
  const halves = i32x4.add(sums, i32x4.shuffle(sums, sums, 2, 3, 0, 1));
  return i32x4.extract_lane(halves, 0) + i32x4.extract_lane(halves, 1);
}

/** Each lane of `to` becomes the higher of those of `from` and `row`. */
export function seat(to: usize, from: usize, row: usize, lanes: usize): void {
  for (let at: usize = 0; at < lanes; at += 32) {
    v128.store(to + at, i8x16.max_u(v128.load(from + at), v128.load(row + at)));
    v128.store(to + at, i8x16.max_u(v128.load(from + at, 16), v128.load(row + at, 16)), 16);
  }
}

/** `place` is a constant wherever this is inlined, so the compiler drops the places below it. */
@inline
function raiseTo(to: usize, from: usize, list: usize, rows: usize, lanes: usize, place: i32): void {
  for (let at: usize = 0; at < lanes; at += 32) {
    let a1 = i8x16.splat(0), a2 = a1, a3 = a1, a4 = a1, a5 = a1;
    let b1 = a1, b2 = a1, b3 = a1, b4 = a1, b5 = a1;
    for (let entry = list, end = list + 4 * rows; entry < end; entry += 4) {
      const row = load<u32>(entry) + at;
      const a = v128.load(row), b = v128.load(row, 16);
      if (place >= 5) { a5 = insert(a5, a4, a); b5 = insert(b5, b4, b); }
      if (place >= 4) { a4 = insert(a4, a3, a); b4 = insert(b4, b3, b); }
      if (place >= 3) { a3 = insert(a3, a2, a); b3 = insert(b3, b2, b); }
      if (place >= 2) { a2 = insert(a2, a1, a); b2 = insert(b2, b1, b); }
      a1 = i8x16.max_u(a1, a);
      b1 = i8x16.max_u(b1, b);
    }
    const a = place == 1 ? a1 : place == 2 ? a2 : place == 3 ? a3 : place == 4 ? a4 : a5;
    const b = place == 1 ? b1 : place == 2 ? b2 : place == 3 ? b3 : place == 4 ? b4 : b5;
    v128.store(to + at, i8x16.max_u(v128.load(from + at), a));
    v128.store(to + at, i8x16.max_u(v128.load(from + at, 16), b), 16);
  }
}

/** A place in a falling list takes the newcomer, or what the newcomer pushes down from the place ahead. */
@inline
function insert(held: v128, ahead: v128, newcomer: v128): v128 {
  return i8x16.max_u(held, i8x16.min_u(ahead, newcomer));
}

/** Each lane of `to` becomes the higher of that of `from` and the `place`-th highest, up to the fifth, in the list. */
export function raise(to: usize, from: usize, list: usize, rows: usize, lanes: usize, place: i32): void {
  if (place == 1) raiseTo(to, from, list, rows, lanes, 1);
  else if (place == 2) raiseTo(to, from, list, rows, lanes, 2);
  else if (place == 3) raiseTo(to, from, list, rows, lanes, 3);
  else if (place == 4) raiseTo(to, from, list, rows, lanes, 4);
  else raiseTo(to, from, list, rows, lanes, 5);
}

/** The weighted sum of a row. */
export function total(row: usize, weights: usize, lanes: usize): i32 {
  let sums = i32x4.splat(0);
  for (let end = row + lanes; row < end; row += 64, weights += 16) {
    const block = weigh(v128.load(row), v128.load(row, 16), v128.load(row, 32), v128.load(row, 48), v128.load(weights));
    sums = i32x4.add(sums, block);
  }
  return across(sums);
}

@inline
function above(row: usize, a: v128, b: v128, c: v128, d: v128, weight: v128): v128 {
  return weigh(
    i8x16.sub_sat_u(v128.load(row), a),
    i8x16.sub_sat_u(v128.load(row, 16), b),
    i8x16.sub_sat_u(v128.load(row, 32), c),
    i8x16.sub_sat_u(v128.load(row, 48), d),
    weight,
  );
}

/** Writes to `out`, for each row in the list, the weighted sum of what it has above `prices`. `out` needs a spare entry. */
export function savings(out: usize, prices: usize, list: usize, rows: usize, weights: usize, lanes: usize): void {
  for (let end = list + 4 * rows; list < end; list += 8, out += 8) {
    const one = <usize>load<u32>(list);
    const other = list + 4 < end ? <usize>load<u32>(list, 4) : one;
    let ones = i32x4.splat(0), others = ones;
    for (let at: usize = 0, block = weights; at < lanes; at += 64, block += 16) {
      const price = prices + at;
      const a = v128.load(price), b = v128.load(price, 16), c = v128.load(price, 32), d = v128.load(price, 48);
      const weight = v128.load(block);
      ones = i32x4.add(ones, above(one + at, a, b, c, d, weight));
      others = i32x4.add(others, above(other + at, a, b, c, d, weight));
    }
    store<i32>(out, across(ones));
    store<i32>(out, across(others), 4);
  }
}
