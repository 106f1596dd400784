import type { BankCoupling } from "../bank-design/coupling.js";
import { type Constellation, psk, qam } from "../modulation/constellation.js";
import { allocateBits, type BitAllocation, type BitAllocationOptions } from "./bit-allocation.js";
import {
  type EqualizerDesigner,
  type MmseEqualizer,
  type MmseEqualizerOptions,
  withDesigner,
} from "./mmse-equalizers.js";
import { allocatePower, type PowerMask } from "./power-allocation.js";

export interface SubcarrierLoadingOptions extends MmseEqualizerOptions, Omit<BitAllocationOptions, "afterNull"> {
  /** With this, a subcarrier that is switched off leaves its power to its neighbours. */
  readonly powerMask?: PowerMask;
}

/** Lists by subcarrier, as subcarrierMapper, subcarrierEqualizer and subcarrierDetector take them. */
export interface SubcarrierLoading extends BitAllocation {
  readonly constellations: readonly (Constellation | undefined)[];
  readonly powers: readonly number[];
  readonly equalizers: readonly MmseEqualizer[];
}

/**
 * Allocates bits, power and equalizer taps together. Switching a subcarrier off takes its interference away, so the
 * others' equalizers are designed again each time.
 */
export function loadSubcarriers(coupling: BankCoupling, options: SubcarrierLoadingOptions): SubcarrierLoading {
  return withDesigner(coupling, options, (designer) => loadWith(designer, options));
}

function loadWith(designer: EqualizerDesigner, options: SubcarrierLoadingOptions): SubcarrierLoading {
  const { targetBer, bitChoices, powerMask } = options;
  let powers = designer.firstPowers;
  const used = powers.flatMap((power, k) => (power > 0 ? [k] : []));
  const usedSinrs = () => {
    const sinrs = designer.sinrs(powers);
    return used.map((k) => sinrs[k]);
  };
  const raise = () => (powerMask ? allocatePower(powers, powerMask) : powers);
  powers = raise();
  const allocation = allocateBits(usedSinrs(), {
    targetBer,
    bitChoices,
    afterNull(place) {
      powers[used[place]] = 0;
      powers = raise();
      return usedSinrs();
    },
  });
  const bits = powers.map(() => 0);
  for (const [place, k] of used.entries()) bits[k] = allocation.bits[place];
  const constellations = bits.map((count) => (count > 1 ? qam(2 ** count) : count === 1 ? psk(2) : undefined));
  return { bits, ber: allocation.ber, constellations, powers, equalizers: designer.equalizers(powers) };
}
