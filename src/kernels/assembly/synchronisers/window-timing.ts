const PART_SYMBOLS = 8;

/* @inline */
function cubic(at: usize, stride: usize, t: f32): f32 {
  const a = load<f32>(at - stride);
  const b = load<f32>(at);
  const c = load<f32>(at + stride);
  const d = load<f32>(at + 2 * stride);
  const sixth = f32(1.0 / 6);
  const y = b + t * sixth * (6 * c - 2 * a - 3 * b - d + t * (3 * (a + c) - 6 * b + t * (d - a + 3 * (b - c))));
  return y - y === 0 ? y : 0;
}

/** Appends the line at the symbol rate in the energy of one part's edges, as a share of that energy. */
function measurePart(first: usize, floats: i32, period: i32, turns: usize, lines: usize, parts: i32): void {
  const stride = (<usize>floats) << 2;
  const symbol = stride * <usize>period;
  const lag = stride * <usize>(period >> 1);
  let re: f64 = 0;
  let im: f64 = 0;
  let total: f64 = 0;
  for (let phase = 0; phase < period; phase++, turns += 16) {
    let energy: f64 = 0;
    for (let lane = 0; lane < floats; lane++, first += 4) {
      for (let k = 0, at = first; k < PART_SYMBOLS; k++, at += symbol) {
        const edge = f64(load<f32>(at) - load<f32>(at - lag));
        energy += edge * edge;
      }
    }
    re += energy * load<f64>(turns);
    im += energy * load<f64>(turns, 8);
    total += energy;
  }
  const last = (<usize>(parts - 1)) << 3;
  memory.copy(lines, lines + 8, last);
  const isSound = total > 0 && total < Infinity;
  store<f32>(lines + last, isSound ? f32(re / total) : 0);
  store<f32>(lines + last, isSound ? f32(im / total) : 0, 4);
}

/** The line's phase at the window's middle, in turns, at the clock offset that has been the strongest of late. */
function strongestPhase(lines: usize, parts: i32, weights: usize, offsets: i32, powers: usize): f64 {
  const keep = 1 - 1 / f64(parts);
  let most: f64 = -1;
  let bestRe: f64 = 0;
  let bestIm: f64 = 0;
  for (let i = 0; i < offsets; i++, powers += 8) {
    let sums = f32x4.splat(0);
    for (let k = 0, line = lines; k < parts; k++, line += 8, weights += 16)
      sums = f32x4.add(sums, f32x4.mul(v128.load64_splat(line), v128.load(weights)));
    const re = f64(f32x4.extract_lane(sums, 0) + f32x4.extract_lane(sums, 1));
    const im = f64(f32x4.extract_lane(sums, 2) + f32x4.extract_lane(sums, 3));
    const power = keep * load<f64>(powers) + re * re + im * im;
    store<f64>(powers, power);
    if (power <= most) continue;
    most = power;
    bestRe = re;
    bestIm = im;
  }
  return Math.atan2(bestIm, bestRe) / (2 * Math.PI);
}

/**
 * Takes `count` samples at `source`, of which the first is number `position`, and which follow their history. Each part
 * of 8 symbols that they complete gives up to 9 outputs, from half a window earlier, and their times in `instants`.
 * `state` is float64: the symbols to the next output, then a power for each of the `offsets`. Returns the outputs made.
 */
export function timeByWindow(
  source: usize,
  position: f64,
  count: i32,
  floats: i32,
  period: i32,
  target: usize,
  instants: usize,
  turns: usize,
  lines: usize,
  parts: i32,
  weights: usize,
  offsets: i32,
  state: usize,
): i32 {
  const stride = floats << 2;
  const part = PART_SYMBOLS * period;
  let ahead = load<f64>(state);
  let made = 0;
  for (let end = part - i32(i64(position) % i64(part)); end <= count; end += part) {
    measurePart(source + <usize>((end - part) * stride), floats, period, turns, lines, parts);
    const lateness = strongestPhase(lines, parts, weights, offsets, state + 8) - ahead;
    const advance = PART_SYMBOLS - (lateness - nearest(lateness));
    const from = end - (((parts + 2) * part) >> 1);
    for (; ahead < advance; ahead += 1) {
      const time = (part * ahead) / advance;
      const whole = from + i32(time);
      if (position + whole < 0) continue;
      const fraction = time - floor(time);
      const at = source + <usize>(whole * stride);
      for (let lane = 0; lane < stride; lane += 4, target += 4)
        store<f32>(target, cubic(at + <usize>lane, <usize>stride, f32(fraction)));
      store<f64>(instants + ((<usize>made) << 3), position + whole + fraction);
      made++;
    }
    ahead -= advance;
  }
  store<f64>(state, ahead);
  return made;
}
