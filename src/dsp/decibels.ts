import { raise } from "./raise.js";

/** 10^(db/10): a ratio of powers. */
export function dbToPower(db: number): number {
  return raise(10, db / 10);
}

/** 10·log10(power). A power of 0 is −Infinity dB. */
export function powerToDb(power: number): number {
  return 10 * Math.log10(power);
}

/** 10^(db/20): a ratio of amplitudes. */
export function dbToAmplitude(db: number): number {
  return raise(10, db / 20);
}
