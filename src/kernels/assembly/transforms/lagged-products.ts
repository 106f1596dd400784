/**
 * target[i] = Σ late[r][i] · conj(early[r][i]) over `rows` rows that lie `stride` bytes apart, for `count` complex
 * float64. It writes one more if `count` is odd.
 */
export function sumLaggedProducts(early: usize, late: usize, stride: i32, rows: i32, target: usize, count: i32): void {
  const apart = late - early;
  for (; count > 0; count -= 2, early += 32, target += 32) {
    let re = f64x2.splat(0);
    let im = re;
    for (let at = early, row = 0; row < rows; row++, at += stride) {
      const earlyRe = v128.shuffle<f64>(v128.load(at), v128.load(at, 16), 0, 2);
      const earlyIm = v128.shuffle<f64>(v128.load(at), v128.load(at, 16), 1, 3);
      const lateRe = v128.shuffle<f64>(v128.load(at + apart), v128.load(at + apart, 16), 0, 2);
      const lateIm = v128.shuffle<f64>(v128.load(at + apart), v128.load(at + apart, 16), 1, 3);
      re = f64x2.add(re, f64x2.add(f64x2.mul(lateRe, earlyRe), f64x2.mul(lateIm, earlyIm)));
      im = f64x2.add(im, f64x2.sub(f64x2.mul(lateIm, earlyRe), f64x2.mul(lateRe, earlyIm)));
    }
    v128.store(target, v128.shuffle<f64>(re, im, 0, 2));
    v128.store(target, v128.shuffle<f64>(re, im, 1, 3), 16);
  }
}
