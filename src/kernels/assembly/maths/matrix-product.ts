import { splatComplex, swapParts } from "../lib/complex-lanes";
import { storeUpTo } from "../lib/partial-store";

/* @inline */
function joined(byReals: v128, byImaginaries: v128, signs: v128): v128 {
  return f32x4.add(byReals, f32x4.mul(swapParts(byImaginaries), signs));
}

/** target = a·b, for complex matrices of rows × inner and inner × columns that lie row by row. No side may be 0. */
export function multiplyComplexMatrices(a: usize, b: usize, target: usize, rows: i32, inner: i32, columns: i32): void {
  const signs = splatComplex(-1, 1);
  const rowBytes = columns << 3;
  do {
    const end = a + (inner << 3);
    let at = 0;
    for (; at + 64 <= rowBytes; at += 64) {
      let re0 = f32x4.splat(0);
      let re1 = re0;
      let re2 = re0;
      let re3 = re0;
      let im0 = re0;
      let im1 = re0;
      let im2 = re0;
      let im3 = re0;
      let weight = a;
      let from = b + at;
      do {
        const re = v128.load32_splat(weight);
        const im = v128.load32_splat(weight, 4);
        let pair = v128.load(from);
        re0 = f32x4.add(re0, f32x4.mul(pair, re));
        im0 = f32x4.add(im0, f32x4.mul(pair, im));
        pair = v128.load(from, 16);
        re1 = f32x4.add(re1, f32x4.mul(pair, re));
        im1 = f32x4.add(im1, f32x4.mul(pair, im));
        pair = v128.load(from, 32);
        re2 = f32x4.add(re2, f32x4.mul(pair, re));
        im2 = f32x4.add(im2, f32x4.mul(pair, im));
        pair = v128.load(from, 48);
        re3 = f32x4.add(re3, f32x4.mul(pair, re));
        im3 = f32x4.add(im3, f32x4.mul(pair, im));
        from += rowBytes;
        weight += 8;
      } while (weight < end);
      v128.store(target + at, joined(re0, im0, signs));
      v128.store(target + at, joined(re1, im1, signs), 16);
      v128.store(target + at, joined(re2, im2, signs), 32);
      v128.store(target + at, joined(re3, im3, signs), 48);
    }
    for (; at < rowBytes; at += 16) {
      let byReals = f32x4.splat(0);
      let byImaginaries = byReals;
      for (let weight = a, from = b + at; weight < end; weight += 8, from += rowBytes) {
        byReals = f32x4.add(byReals, f32x4.mul(v128.load(from), v128.load32_splat(weight)));
        byImaginaries = f32x4.add(byImaginaries, f32x4.mul(v128.load(from), v128.load32_splat(weight, 4)));
      }
      storeUpTo(target + at, joined(byReals, byImaginaries, signs), rowBytes - at);
    }
    a = end;
    target += rowBytes;
  } while (--rows > 0);
}
