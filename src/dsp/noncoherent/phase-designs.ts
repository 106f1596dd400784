import { InputError } from "../../errors.js";
import type { Complex } from "../complex.js";
import { type Constellation, constellation, psk } from "../modulation/constellation.js";
import { grayLabel } from "../modulation/gray-code.js";
import { bitsOfOrder } from "../modulation/modulation-order.js";
import { raise } from "../raise.js";
import { jointSize, type UserSignal } from "./joint-constellation.js";

const DESIGNS = ["A", "B", "C", "D", "E", "F"] as const;
export type PhaseDesign = (typeof DESIGNS)[number];

const MAX_USERS = 64;
/** Between neighbouring points of design D's second user. */
const CHORD_OF_D = 0.56;

/**
 * Each user's phase steps and power in a design of Monzón Baeza and García Armada, "Performance and Complexity
 * Tradeoffs of Several Constellations for Non Coherent Massive MIMO". In B and F each user has `alpha` (default 2)
 * times the power of the one before; elsewhere all have power 1. `jointConstellation` tells if they can be decoded.
 */
export function phaseDesign(
  design: PhaseDesign,
  { users, order, alpha = 2 }: { users: number; order: number; alpha?: number },
): UserSignal[] {
  if (!DESIGNS.includes(design)) throw new InputError(`the design must be one of ${DESIGNS.join(", ")}; got ${design}`);
  if (!Number.isInteger(users) || users < 1 || users > MAX_USERS) {
    throw new InputError(`users must be a whole number from 1 to ${MAX_USERS}; got ${users}`);
  }
  bitsOfOrder(order, "order");
  if (!(Number.isFinite(alpha) && alpha > 0)) throw new InputError(`alpha must be positive and finite; got ${alpha}`);
  if (design === "D" && (users !== 2 || order !== 4)) {
    throw new InputError(`design D exists only for 2 users and order 4; got users ${users} and order ${order}`);
  }
  jointSize(new Array(users).fill(order));
  return Array.from({ length: users }, (_, user) => ({
    constellation: phasesOf(design, user, users, order),
    power: design === "B" || design === "F" ? raise(alpha, user) : 1,
  }));
}

function phasesOf(design: PhaseDesign, user: number, users: number, order: number): Constellation {
  const step = (2 * Math.PI) / order;
  if (design === "C") return psk(order, { phaseRadians: step * (1 + user / users) });
  if (design === "F") return psk(order, { phaseRadians: step / 2 });
  if (design === "B" || user === 0) return psk(order);
  const half = order / 2;
  const phaseAt = {
    A: (index: number) => (step * index) / order ** user,
    D: chordPhases(CHORD_OF_D),
    E: (index: number) => (step * ((index % half) + 1)) / (order - 1) ** user + (index < half ? 0 : Math.PI),
  }[design];
  const points = new Array<Complex>(order);
  for (let index = 0; index < order; index++) {
    points[grayLabel(index)] = [Math.cos(phaseAt(index)), Math.sin(phaseAt(index))];
  }
  return constellation(points, { name: `design ${design}, order ${order}, user ${user + 1}` });
}

/** Phases by index that step round the unit circle by `chord`, starting one step from 0. */
function chordPhases(chord: number): (index: number) => number {
  return (index) => (index + 1) * 2 * Math.asin(chord / 2);
}
