// Marsaglia and Tsang's method: with d = shape − 1/3 and t = x / √(9d), a Gaussian x proposes d·(1 + t)³, which is
// kept with probability exp(3d·(ln(1 + t) − t + t²/2 − t³/3)).

/**
 * Turns `count` proposals, a multiple of four, into Gamma values of unit scale, and gives how many it kept.
 * `shape` is at least 1.
 */
export function keepGammaProposals(gaussians: usize, uniforms: usize, target: usize, count: i32, shape: f64): i32 {
  const d = shape - 1.0 / 3.0;
  const step = 1.0 / Math.sqrt(9.0 * d);
  const one = f32x4.splat(1);
  const steps = f32x4.splat(f32(step));
  const means = f32x4.splat(f32(d));
  const bounds = f32x4.splat(f32(0.75 * d));
  let kept = 0;
  for (let at = 0; at < 4 * count; at += 16) {
    const t = f32x4.mul(v128.load(gaussians + at), steps);
    const root = f32x4.add(one, t);
    const square = f32x4.mul(t, t);
    // Taylor's remainder puts the probability above 1 − ¾·d·t⁴ / min(1, 1 + t), so large shapes need no logarithm.
    const slack = f32x4.mul(f32x4.sub(one, v128.load(uniforms + at)), f32x4.pmin(one, root));
    if (i32x4.all_true(f32x4.gt(slack, f32x4.mul(bounds, f32x4.mul(square, square))))) {
      v128.store(target + 4 * kept, f32x4.mul(f32x4.mul(means, root), f32x4.mul(root, root)));
      kept += 4;
      continue;
    }
    for (let lane = at; lane < at + 16; lane += 4) {
      const offset = step * f64(load<f32>(gaussians + lane));
      const base = 1.0 + offset;
      if (base <= 0) continue;
      const series = offset * (1.0 - offset * (0.5 - offset / 3.0));
      if (Math.log(f64(load<f32>(uniforms + lane))) >= 3.0 * d * (Math.log(base) - series)) continue;
      store<f32>(target + 4 * kept++, f32(d * base * base * base));
    }
  }
  return kept;
}
