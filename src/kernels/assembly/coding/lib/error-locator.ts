// From a received word's remainder to the places of its errors.
// biome-ignore lint/style/useImportType: AssemblyScript has no type imports
import { addTo, CyclicCode, item, logOf, scaled } from "./cyclic-code";

/** Adds α^(exponent + i·step) to item i. Both numbers are below the order. */
function addPowers(code: CyclicCode, target: usize, count: i32, exponent: i32, step: i32): void {
  const powers = code.powers;
  const order = code.order;
  for (const end = target + 2 * count; target < end; target += 2) {
    addTo(target, 0, item(powers, exponent));
    exponent += step;
    exponent = select(exponent - order, exponent, exponent >= order);
  }
}

/** Adds what the remainder's term coefficient · x^power is worth at each root of the generator. */
export function addToSyndromes(code: CyclicCode, coefficient: i32, power: i32): void {
  const exponent = u32(logOf(code, coefficient) + power * code.firstRoot) % u32(code.order);
  addPowers(code, code.syndromes, code.roots, exponent, power);
}

/** The coefficient of x^power in the locator times the syndromes' polynomial. */
export function locatorTimesSyndromes(code: CyclicCode, degree: i32, power: i32): i32 {
  let sum = 0;
  for (let i = min(degree, power); i >= 0; i--) {
    sum ^= scaled(code, item(code.locator, i), logOf(code, item(code.syndromes, power - i)));
  }
  return sum;
}

/** Berlekamp-Massey, started from the locator of the erasures in `places`. Returns the length of the recurrence. */
function findLocator(code: CyclicCode, erasures: i32): i32 {
  const locator = code.locator;
  let earlier = code.earlierLocator;
  let spare = code.spareLocator;
  memory.fill(locator, 0, 2 * (code.roots + 1));
  store<u16>(locator, 1);
  for (let e = 0; e < erasures; e++) {
    for (let i = e; i >= 0; i--) addTo(locator, i + 1, scaled(code, item(locator, i), item(code.places, e)));
  }
  memory.copy(earlier, locator, 2 * (erasures + 1));
  let degree = erasures;
  let earlierDegree = erasures;
  let earlierLog = 0;
  for (let step = erasures, shift = 1; step < code.roots; step++, shift++) {
    const discrepancy = locatorTimesSyndromes(code, degree, step);
    if (discrepancy === 0) continue;
    const grows = 2 * degree <= step + erasures;
    if (grows) for (let i = 0; i <= degree; i += 8) v128.store(spare + 2 * i, v128.load(locator + 2 * i));
    const log = logOf(code, discrepancy);
    const factor = log - earlierLog + (log < earlierLog ? code.order : 0);
    for (let i = 0; i <= earlierDegree; i++) addTo(locator, i + shift, scaled(code, item(earlier, i), factor));
    if (!grows) continue;
    const free = earlier;
    earlier = spare;
    spare = free;
    earlierDegree = degree;
    earlierLog = log;
    degree = step + 1 + erasures - degree;
    shift = 0;
  }
  return degree;
}

/** Chien's search, over the places that are sent only: a root among a shortened code's zeros must not count. */
function findPlaces(code: CyclicCode, degree: i32): i32 {
  const values = code.locatorValues;
  const n = code.n;
  for (let place = 0; place < n; place += 8) v128.store(values + 2 * place, i16x8.splat(1));
  for (let i = 1; i <= degree; i++) {
    const coefficient = item(code.locator, i);
    if (coefficient !== 0) addPowers(code, values, n, logOf(code, coefficient), code.order - i);
  }
  let found = 0;
  for (let first = 0; first < n; first += 8) {
    let zeros = i16x8.bitmask(i16x8.eq(v128.load(values + 2 * first), i16x8.splat(0)));
    for (; zeros !== 0; zeros &= zeros - 1) store<u16>(code.places + 2 * found++, first + ctz(zeros));
  }
  return found;
}

/** Fills `locator` and `places`, and returns the number of places, or −1 if no codeword is within the code's reach. */
export function locateErrors(code: CyclicCode, erasures: i32): i32 {
  const degree = findLocator(code, erasures);
  return 2 * degree - erasures <= code.roots && findPlaces(code, degree) === degree ? degree : -1;
}
