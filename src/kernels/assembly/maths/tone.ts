/** target = a · first + b · second, over `count` floats: turns a stretch of tone, given it and its quadrature. */
export function turnTone(first: usize, second: usize, target: usize, count: i32, a: f32, b: f32): void {
  const firstWeight = f32x4.splat(a);
  const secondWeight = f32x4.splat(b);
  const bytes = <usize>count * 4;
  let offset: usize = 0;
  for (; offset + 16 <= bytes; offset += 16) {
    const inPhase = f32x4.mul(v128.load(first + offset), firstWeight);
    v128.store(target + offset, f32x4.add(inPhase, f32x4.mul(v128.load(second + offset), secondWeight)));
  }
  for (; offset < bytes; offset += 4) {
    store<f32>(target + offset, load<f32>(first + offset) * a + load<f32>(second + offset) * b);
  }
}
