// The filters of fir.ts with twice the sums in flight, which fit the registers only once they are joined in pairs.
import { swapParts } from "../lib/complex-lanes";
import { addProduct, sumComplexTaps, sumRealTaps } from "../lib/tap-sums";

/** The sign bits of `addTimesJ`, in memory, since V8 would rebuild a constant at every use. */
const SIGNS = memory.data<u32>([0x80000000, 0, 0x80000000, 0, 0x80000000, 0, 0x80000000, 0], 32);

export function firRealWide(
  source: usize,
  offsets: usize,
  taps: usize,
  tapCount: i32,
  target: usize,
  floats: i32,
): void {
  const end = (<usize>tapCount) << 2;
  for (; floats >= 48 && tapCount > 1; floats -= 48, source += 192, target += 192) {
    let at = source + load<i32>(offsets);
    let tap = v128.load32_splat(taps);
    let s0 = f32x4.mul(tap, v128.load(at));
    let s1 = f32x4.mul(tap, v128.load(at, 16));
    let s2 = f32x4.mul(tap, v128.load(at, 32));
    let s3 = f32x4.mul(tap, v128.load(at, 48));
    let s4 = f32x4.mul(tap, v128.load(at, 64));
    let s5 = f32x4.mul(tap, v128.load(at, 80));
    let s6 = f32x4.mul(tap, v128.load(at, 96));
    let s7 = f32x4.mul(tap, v128.load(at, 112));
    let s8 = f32x4.mul(tap, v128.load(at, 128));
    let s9 = f32x4.mul(tap, v128.load(at, 144));
    let s10 = f32x4.mul(tap, v128.load(at, 160));
    let s11 = f32x4.mul(tap, v128.load(at, 176));
    let k: usize = 4;
    do {
      at = source + load<i32>(offsets + k);
      tap = v128.load32_splat(taps + k);
      s0 = addProduct(s0, tap, v128.load(at));
      s1 = addProduct(s1, tap, v128.load(at, 16));
      s2 = addProduct(s2, tap, v128.load(at, 32));
      s3 = addProduct(s3, tap, v128.load(at, 48));
      s4 = addProduct(s4, tap, v128.load(at, 64));
      s5 = addProduct(s5, tap, v128.load(at, 80));
      s6 = addProduct(s6, tap, v128.load(at, 96));
      s7 = addProduct(s7, tap, v128.load(at, 112));
      s8 = addProduct(s8, tap, v128.load(at, 128));
      s9 = addProduct(s9, tap, v128.load(at, 144));
      s10 = addProduct(s10, tap, v128.load(at, 160));
      s11 = addProduct(s11, tap, v128.load(at, 176));
      k += 4;
    } while (k < end);
    v128.store(target, s0);
    v128.store(target, s1, 16);
    v128.store(target, s2, 32);
    v128.store(target, s3, 48);
    v128.store(target, s4, 64);
    v128.store(target, s5, 80);
    v128.store(target, s6, 96);
    v128.store(target, s7, 112);
    v128.store(target, s8, 128);
    v128.store(target, s9, 144);
    v128.store(target, s10, 160);
    v128.store(target, s11, 176);
  }
  sumRealTaps(source, offsets, taps, tapCount, target, floats);
}

export function firComplexWide(
  source: usize,
  offsets: usize,
  taps: usize,
  tapCount: i32,
  target: usize,
  floats: i32,
): void {
  const end = (<usize>tapCount) << 2;
  const signsA = v128.load(SIGNS);
  const signsB = v128.load(SIGNS, 16);
  for (; floats >= 32 && tapCount > 1; floats -= 32, source += 128, target += 128) {
    let at = source + load<i32>(offsets);
    let re = v128.load32_splat(taps);
    let im = v128.load32_splat(taps, 4);
    let x0 = v128.load(at);
    let x1 = v128.load(at, 16);
    let x2 = v128.load(at, 32);
    let x3 = v128.load(at, 48);
    let x4 = v128.load(at, 64);
    let x5 = v128.load(at, 80);
    let x6 = v128.load(at, 96);
    let x7 = v128.load(at, 112);
    let a0 = f32x4.mul(re, x0);
    let b0 = f32x4.mul(im, x0);
    let a1 = f32x4.mul(re, x1);
    let b1 = f32x4.mul(im, x1);
    let a2 = f32x4.mul(re, x2);
    let b2 = f32x4.mul(im, x2);
    let a3 = f32x4.mul(re, x3);
    let b3 = f32x4.mul(im, x3);
    let a4 = f32x4.mul(re, x4);
    let b4 = f32x4.mul(im, x4);
    let a5 = f32x4.mul(re, x5);
    let b5 = f32x4.mul(im, x5);
    let a6 = f32x4.mul(re, x6);
    let b6 = f32x4.mul(im, x6);
    let a7 = f32x4.mul(re, x7);
    let b7 = f32x4.mul(im, x7);
    let k: usize = 4;
    do {
      at = source + load<i32>(offsets + k);
      re = v128.load32_splat(taps + 2 * k);
      im = v128.load32_splat(taps + 2 * k, 4);
      x0 = v128.load(at);
      x1 = v128.load(at, 16);
      x2 = v128.load(at, 32);
      x3 = v128.load(at, 48);
      x4 = v128.load(at, 64);
      x5 = v128.load(at, 80);
      x6 = v128.load(at, 96);
      x7 = v128.load(at, 112);
      a0 = addProduct(a0, re, x0);
      b0 = addProduct(b0, im, x0);
      a1 = addProduct(a1, re, x1);
      b1 = addProduct(b1, im, x1);
      a2 = addProduct(a2, re, x2);
      b2 = addProduct(b2, im, x2);
      a3 = addProduct(a3, re, x3);
      b3 = addProduct(b3, im, x3);
      a4 = addProduct(a4, re, x4);
      b4 = addProduct(b4, im, x4);
      a5 = addProduct(a5, re, x5);
      b5 = addProduct(b5, im, x5);
      a6 = addProduct(a6, re, x6);
      b6 = addProduct(b6, im, x6);
      a7 = addProduct(a7, re, x7);
      b7 = addProduct(b7, im, x7);
      k += 4;
    } while (k < end);
    v128.store(target, f32x4.add(a0, v128.xor(swapParts(b0), signsA)));
    v128.store(target, f32x4.add(a1, v128.xor(swapParts(b1), signsB)), 16);
    v128.store(target, f32x4.add(a2, v128.xor(swapParts(b2), signsA)), 32);
    v128.store(target, f32x4.add(a3, v128.xor(swapParts(b3), signsB)), 48);
    v128.store(target, f32x4.add(a4, v128.xor(swapParts(b4), signsA)), 64);
    v128.store(target, f32x4.add(a5, v128.xor(swapParts(b5), signsB)), 80);
    v128.store(target, f32x4.add(a6, v128.xor(swapParts(b6), signsA)), 96);
    v128.store(target, f32x4.add(a7, v128.xor(swapParts(b7), signsB)), 112);
  }
  sumComplexTaps(source, offsets, taps, tapCount, target, floats);
}
