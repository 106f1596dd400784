// Modified Gram-Schmidt on the columns of [H; diag(ridge)]. It never forms HᴴH, whose condition float32 cannot hold.
// A column is `top` bytes for the antennas, then an entry for each layer. Once column j is orthogonal to those before
// it, its lower part holds j entries, and its ridge is the next. Treated as one more column, y ends with −ridge·x there.
import {
  ENTRY,
  ERROR,
  energyOf,
  INVERSE_NORM,
  innerImaginary,
  innerReal,
  OWN_GAIN,
  RECORD,
  RIDGE,
  subtractMultiple,
} from "./layer-lanes";

/** Takes from `target` its part along `pivot`, which has `bytes` of entries, and keeps the multiple at `multiple`. */
/* @inline */
function removeAlong(pivot: usize, target: usize, bytes: usize, record: usize, multiple: usize): void {
  let re = innerReal(pivot, target, 0);
  let im = innerImaginary(pivot, target, 0);
  for (let at = ENTRY; at < bytes; at += ENTRY) {
    re = f32x4.add(re, innerReal(pivot, target, at));
    im = f32x4.add(im, innerImaginary(pivot, target, at));
  }
  re = f32x4.mul(re, v128.load(record, INVERSE_NORM));
  im = f32x4.mul(im, v128.load(record, INVERSE_NORM));
  let at: usize = 0;
  do {
    subtractMultiple(pivot + at, target + at, re, im);
    at += ENTRY;
  } while (at < bytes);
  const ridge = f32x4.neg(v128.load(record, RIDGE));
  v128.store(target + bytes, f32x4.mul(re, ridge));
  v128.store(target + bytes, f32x4.mul(im, ridge), 16);
  v128.store(multiple, re);
  v128.store(multiple, im, 16);
}

/** Makes the columns orthogonal and fills in the records. `multiples` gets the unit triangle R, [column][row]. */
export function factorColumns(columns: usize, top: usize, layers: usize, records: usize, multiples: usize): void {
  const pitch = top + layers * ENTRY;
  for (let j: usize = 0; j < layers; j++) {
    const pivot = columns + j * pitch;
    const record = records + j * RECORD;
    const bytes = top + j * ENTRY;
    let energy = energyOf(pivot);
    for (let at = ENTRY; at < bytes; at += ENTRY) energy = f32x4.add(energy, energyOf(pivot + at));
    const ridge = f32x4.mul(v128.load(record, RIDGE), v128.load(record, RIDGE));
    const inverse = f32x4.div(f32x4.splat(1), f32x4.add(energy, ridge));
    v128.store(record, inverse, INVERSE_NORM);
    v128.store(record, f32x4.mul(ridge, inverse), ERROR);
    v128.store(record, f32x4.mul(energy, inverse), OWN_GAIN);
    for (let k = j + 1; k < layers; k++) {
      removeAlong(pivot, columns + k * pitch, bytes, record, multiples + (k * layers + j) * ENTRY);
    }
    for (let i: usize = 0; i < j; i++) {
      const share = f32x4.mul(energyOf(pivot + top + i * ENTRY), inverse);
      const earlier = records + i * RECORD;
      v128.store(earlier, f32x4.add(v128.load(earlier, ERROR), share), ERROR);
      v128.store(earlier, f32x4.sub(v128.load(earlier, OWN_GAIN), share), OWN_GAIN);
    }
  }
}

/** Does the same to the column after the last, which holds y. */
export function projectSamples(columns: usize, top: usize, layers: usize, records: usize, multiples: usize): void {
  const pitch = top + layers * ENTRY;
  const samples = columns + layers * pitch;
  for (let j: usize = 0; j < layers; j++) {
    const multiple = multiples + (layers * layers + j) * ENTRY;
    removeAlong(columns + j * pitch, samples, top + j * ENTRY, records + j * RECORD, multiple);
  }
}
