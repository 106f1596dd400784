import { conjugateDouble, powerDouble, productDouble } from "../lib/double-complex";
import { addProduct, addTimesJ } from "../lib/tap-sums";

/** A detector's tables and memory, as src/dsp/constant-envelope/detection.ts lays them out. Metrics are f64. */
class Detector {
  bits: i32;
  samples: i32;
  /** Symbols on either side that shape a symbol's waveform. */
  reach: i32;
  /** A symbol's bits come out this many symbols after it. */
  delay: i32;
  /** For each sample, the conjugate of every waveform. */
  waveforms: usize;
  /** For each tone, the turn of phase that a symbol leaves behind. */
  turns: usize;
  /** i32: the label of each branch, or of each run of symbols. */
  labels: usize;
  labelMetrics: usize;
  /** A ring of correlations, of which coherent detection needs only one row. */
  correlations: usize;
  ratios: usize;
  /** The row of the rings that the next symbol takes. */
  row: i32;
  // Noncoherent.
  span: i32;
  sums: usize;
  // Coherent.
  states: i32;
  /** Symbols that one backward pass decides. */
  batch: i32;
  /** Symbols since the last backward pass. */
  waiting: i32;
  /** i32 for each branch. */
  nextStates: usize;
  /** Rings, of delay + 2 rows. */
  forward: usize;
  branches: usize;
  /** Each of these pairs changes places at every symbol. */
  backward: usize;
  spareBackward: usize;
  phasors: usize;
  sparePhasors: usize;
}

const NEVER: f64 = -1e300;
const MAX_RATIO: f64 = 1e30;

/* @inline */
function at(array: usize, index: i32): f64 {
  return load<f64>(array + (index << 3));
}

/* @inline */
function raise(array: usize, index: i32, value: f64): void {
  const address = array + (index << 3);
  v128.store64_lane(address, f64x2.pmax(v128.load64_zero(address), f64x2.splat(value)), 0);
}

/* @inline */
function forget(array: usize, count: i32): void {
  for (let i = 0; i < count; i++) store<f64>(array + (i << 3), NEVER);
}

/** Correlates one symbol with `count` waveforms. A result that is not finite becomes 0, which says nothing. */
function correlate(source: usize, samples: i32, waveforms: usize, count: i32, target: usize): void {
  for (let pair = 0; pair < count; pair += 2, target += 32) {
    let byReal = f32x4.splat(0);
    let byImaginary = byReal;
    for (let n = 0; n < samples; n++) {
      const two = v128.load(waveforms + ((n * count + pair) << 3));
      byReal = addProduct(byReal, v128.load32_splat(source + (n << 3)), two);
      byImaginary = addProduct(byImaginary, v128.load32_splat(source + (n << 3), 4), two);
    }
    let sums = addTimesJ(byReal, byImaginary);
    sums = v128.and(sums, f32x4.lt(f32x4.abs(sums), f32x4.splat(Infinity)));
    v128.store(target, f64x2.promote_low_f32x4(sums));
    v128.store(target, f64x2.promote_low_f32x4(v128.shuffle<f32>(sums, sums, 2, 3, 2, 3)), 16);
  }
}

/** ln I0(x), by its power series or else its asymptotic one. */
function logBesselI0(x: f64): f64 {
  if (x > 16) {
    const r = 0.125 / x;
    return x + Math.log((1 + r * (1 + r * (4.5 + r * (37.5 + r * 459.375)))) / Math.sqrt(2 * Math.PI * x));
  }
  let sum: f64 = 0;
  for (let k: f64 = 1, term: f64 = 1; term > 1e-9 * sum; k++) {
    term *= (x * x) / (4 * k * k);
    sum += term;
  }
  return Math.log1p(sum);
}

/** For each bit, the best label with a 0 against the best with a 1. With an `envelopeScale`, the metrics are powers. */
function compareLabels(detector: Detector, target: usize, envelopeScale: f64): void {
  const bits = detector.bits;
  for (let bit = bits - 1; bit >= 0; bit--, target += 8) {
    let zero = NEVER;
    let one = NEVER;
    for (let label = 0; label < 1 << bits; label++) {
      if ((label >> bit) & 1) one = max(one, at(detector.labelMetrics, label));
      else zero = max(zero, at(detector.labelMetrics, label));
    }
    if (envelopeScale > 0) {
      zero = logBesselI0(envelopeScale * Math.sqrt(zero));
      one = logBesselI0(envelopeScale * Math.sqrt(one));
    }
    store<f64>(target, zero - one);
  }
}

/** Writes a symbol's ratios times `scale`, or its bits if that is negative. Returns the next target. */
/* @inline */
function emit(ratios: usize, bits: i32, target: usize, scale: f64): usize {
  for (let bit = 0; bit < bits; bit++) {
    if (scale < 0) store<u8>(target + bit, at(ratios, bit) < 0);
    else store<f32>(target + 4 * bit, f32(max(-MAX_RATIO, min(MAX_RATIO, scale * at(ratios, bit)))));
  }
  return target + (scale < 0 ? bits : 4 * bits);
}

/** Extends every state's best path by a symbol. Each path carries its own phase, so any index serves. */
function stepForward(detector: Detector, row: i32, nextRow: i32): void {
  const bits = detector.bits;
  const states = detector.states;
  const oldestShift = 2 * detector.reach * bits;
  const waveformMask = (1 << (oldestShift + bits)) - 1;
  const before = detector.forward + ((row * states) << 3);
  const after = detector.forward + ((nextRow * states) << 3);
  const branches = detector.branches + ((row * states) << (bits + 3));
  const phasors = detector.phasors;
  const nextPhasors = detector.sparePhasors;
  for (let state = 0; state < states; state++) store<f64>(after + (state << 3), -Infinity);
  let best = NEVER;
  for (let branch = 0; branch < states << bits; branch++) {
    const waveform = branch & waveformMask;
    const phasor = v128.load(phasors + ((branch >> bits) << 4));
    const parts = f64x2.mul(phasor, v128.load(detector.correlations + (waveform << 4)));
    const metric = f64x2.extract_lane(parts, 0) + f64x2.extract_lane(parts, 1);
    store<f64>(branches + (branch << 3), metric);
    const total = at(before, branch >> bits) + metric;
    const next = load<i32>(detector.nextStates + (branch << 2));
    const turned = productDouble(phasor, v128.load(detector.turns + ((waveform >> oldestShift) << 4)));
    const isBetter = f64x2.gt(f64x2.splat(total), v128.load64_splat(after + (next << 3)));
    v128.store(nextPhasors + (next << 4), v128.bitselect(turned, v128.load(nextPhasors + (next << 4)), isBetter));
    raise(after, next, total);
  }
  for (let state = 0; state < states; state++) best = max(best, at(after, state));
  for (let state = 0; state < states; state++) store<f64>(after + (state << 3), at(after, state) - best);
  detector.phasors = nextPhasors;
  detector.sparePhasors = phasors;
}

/** Goes back from the newest symbol, in `row`, and leaves the ratios of the oldest batch. */
function passBackward(detector: Detector, row: i32): void {
  const bits = detector.bits;
  const states = detector.states;
  const labelMetrics = detector.labelMetrics;
  let later = detector.backward;
  let earlier = detector.spareBackward;
  for (let state = 0; state < states; state++) store<f64>(later + (state << 3), 0);
  for (let symbol = detector.delay; symbol >= 0; symbol--, row = row > 0 ? row - 1 : detector.delay + 1) {
    const forward = detector.forward + ((row * states) << 3);
    const branches = detector.branches + ((row * states) << (bits + 3));
    const isDecided = symbol < detector.batch;
    forget(earlier, states);
    if (isDecided) forget(labelMetrics, 1 << bits);
    for (let branch = 0; branch < states << bits; branch++) {
      const onward = at(branches, branch) + at(later, load<i32>(detector.nextStates + (branch << 2)));
      raise(earlier, branch >> bits, onward);
      if (isDecided)
        raise(labelMetrics, load<i32>(detector.labels + (branch << 2)), at(forward, branch >> bits) + onward);
    }
    if (isDecided) compareLabels(detector, detector.ratios + ((symbol * bits) << 3), 0);
    const spare = later;
    later = earlier;
    earlier = spare;
  }
}

/** The forward-backward algorithm, max-log, over a sliding window. A negative `scale` asks for hard bits. */
export function detectCoherently(plan: usize, source: usize, target: usize, count: i32, scale: f64): void {
  const detector = changetype<Detector>(plan);
  const bits = detector.bits;
  const waveforms = 1 << ((2 * detector.reach + 1) * bits);
  for (; count > 0; count--, source += detector.samples << 3) {
    const row = detector.row;
    detector.row = row > detector.delay ? 0 : row + 1;
    correlate(source, detector.samples, detector.waveforms, waveforms, detector.correlations);
    stepForward(detector, row, detector.row);
    if (++detector.waiting === detector.batch) {
      passBackward(detector, row);
      detector.waiting = 0;
    }
    target = emit(detector.ratios + ((max(0, detector.waiting) * bits) << 3), bits, target, scale);
  }
}

/** The envelope of every run of `span` symbols decides the middle one. A negative `scale` asks for hard bits. */
export function detectNoncoherently(plan: usize, source: usize, target: usize, count: i32, scale: f64): void {
  const detector = changetype<Detector>(plan);
  const bits = detector.bits;
  const width = (2 * detector.reach + 1) * bits;
  const rows = detector.delay + (detector.span >> 1) + 1;
  const sums = detector.sums;
  for (; count > 0; count--, source += detector.samples << 3) {
    const newest = detector.correlations + (detector.row << (width + 4));
    correlate(source, detector.samples, detector.waveforms, 1 << width, newest);
    detector.row = (detector.row + 1) % rows;
    // Horner's rule, from the run's last symbol back to its first, which lies in the ring's oldest row.
    for (let added = 0; added < detector.span; added++) {
      const row = detector.correlations + (((detector.row + detector.span - 1 - added) % rows) << (width + 4));
      const laterBits = width + (added - 1) * bits;
      for (let run = (1 << (laterBits + bits)) - 1; run >= 0; run--) {
        let sum = v128.load(row + ((run >> (added * bits)) << 4));
        if (added > 0) {
          const later = v128.load(sums + ((run & ((1 << laterBits) - 1)) << 4));
          const turn = v128.load(detector.turns + ((run >> laterBits) << 4));
          sum = f64x2.add(sum, productDouble(later, conjugateDouble(turn)));
        }
        v128.store(sums + (run << 4), sum);
      }
    }
    forget(detector.labelMetrics, 1 << bits);
    for (let run = 0; run < 1 << (width + (detector.span - 1) * bits); run++) {
      const power = f64x2.extract_lane(powerDouble(v128.load(sums + (run << 4))), 0);
      raise(detector.labelMetrics, load<i32>(detector.labels + (run << 2)), power);
    }
    compareLabels(detector, detector.ratios, scale);
    target = emit(detector.ratios, bits, target, scale < 0 ? scale : 1);
  }
}
