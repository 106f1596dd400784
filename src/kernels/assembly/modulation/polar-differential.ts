// Differential coding of complex samples, down each column of `rows` rows of `width`.
import { loadImaginaries, loadReals, sumOfSquares } from "../lib/complex-lanes";
import { conjugateDouble, loadDouble, powerDouble, productDouble, storeSingle } from "../lib/double-complex";
import { storeUpTo } from "../lib/partial-store";

/* @inline */
function codePhases(source: usize, target: usize, phasors: usize, width: i32, rows: i32, encodes: bool): void {
  const rowBytes = 8 * width;
  for (let column = 0; column < width; column++) {
    let phasor = v128.load(phasors + 16 * column);
    for (let at = 8 * column; at < rows * rowBytes; at += rowBytes) {
      const sample = loadDouble(source + at);
      storeSingle(target + at, productDouble(phasor, sample));
      const power = f64x2.extract_lane(powerDouble(sample), 0);
      if (power > 0 && power < Infinity) {
        const unit = f64x2.div(sample, f64x2.splat(Math.sqrt(power)));
        phasor = encodes ? productDouble(phasor, unit) : conjugateDouble(unit);
      }
    }
    v128.store(phasors + 16 * column, phasor);
  }
}

/** Turns each sample by the phase of the output before. `phasors` holds a float64 complex number for each column. */
export function accumulatePhases(source: usize, target: usize, phasors: usize, width: i32, rows: i32): void {
  codePhases(source, target, phasors, width, rows, true);
}

/** Turns each sample back by the phase of the input before. */
export function differencePhases(source: usize, target: usize, phasors: usize, width: i32, rows: i32): void {
  codePhases(source, target, phasors, width, rows, false);
}

/** For each of `count` samples, how many of the `limits`, which are float32 squared amplitudes, it exceeds. */
export function findRings(source: usize, labels: usize, count: i32, limits: usize, limitCount: i32): void {
  for (let done = 0; done < count; done += 4) {
    const power = sumOfSquares(loadReals(source + 8 * done), loadImaginaries(source + 8 * done));
    let ring = i32x4.splat(0);
    for (let limit = 0; limit < limitCount; limit++) {
      ring = i32x4.sub(ring, f32x4.gt(power, v128.load32_splat(limits + 4 * limit)));
    }
    storeUpTo(labels + 2 * done, i16x8.narrow_i32x4_u(ring, ring), min(8, 2 * (count - done)));
  }
}

/** Gives each sample the float32 amplitude that its label picks, and keeps its phase. That of 0 is taken as 0. */
export function moveToRings(source: usize, labels: usize, target: usize, count: i32, amplitudes: usize): void {
  for (let i = 0; i < count; i++) {
    const sample = loadDouble(source + 8 * i);
    const amplitude = f64(load<f32>(amplitudes + 4 * load<u16>(labels + 2 * i)));
    const length = Math.sqrt(f64x2.extract_lane(powerDouble(sample), 0));
    const onAxis = f64x2.replace_lane(f64x2.splat(0), 0, amplitude);
    storeSingle(target + 8 * i, length === 0 ? onAxis : f64x2.mul(sample, f64x2.splat(amplitude / length)));
  }
}
