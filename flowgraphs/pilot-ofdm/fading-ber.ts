import { qFunction } from "wavegraph";

export interface FadingLink {
  /** The sent point x + jy has x, y ~ N(gain/√2, distortionPower/2). */
  gain: number;
  distortionPower: number;
  noiseVariance: number;
  /** The variance of the channel estimate's error. */
  estimateVariance: number;
}

/** In ln t. The integrand is analytic within π/4 of the real axis, so the trapezoid rule's error is e^(−π²/(2·STEP)). */
const STEP = 0.25;
/** How far, in ln t, the sum runs past the integrand's features. */
const MARGIN = 14;

/**
 * The BER of QPSK in Rayleigh fading, as a function of the correlation r between the channel that was estimated and the
 * one that carried the data. It is the mean over x and y of ½[1 − r·x/√(a·x² + b·y² + c)], with a = 1 + v, b = a − r²
 * and c = σ²·a.
 *
 * That is nearly a step in x at high Eb/N0. Writing 1/√q = (2/√π)∫exp(−q·t²)dt makes both means closed forms, and leaves
 * one smooth integral. The step itself (b = c = 0) is taken out as a Q function, so that small rates keep their digits.
 */
export function fadingBer(link: FadingLink): (correlation: number) => number {
  const { gain, distortionPower, noiseVariance, estimateVariance } = link;
  const mean = gain / Math.SQRT2;
  const a = 1 + estimateVariance;
  const c = noiseVariance * a;
  const wrongSide = qFunction(gain / Math.sqrt(distortionPower));

  const first = -0.5 * Math.log(a * (mean ** 2 + distortionPower) + c) - MARGIN;
  const last = -0.5 * Math.log(a * mean ** 2) + MARGIN;
  const nodes = Array.from({ length: Math.ceil((last - first) / STEP) }, (_, i) => {
    const t = Math.exp(first + i * STEP);
    const spread = 1 + a * t * t * distortionPower;
    const meanOverX = (mean / (spread * Math.sqrt(spread))) * Math.exp((-a * (t * mean) ** 2) / spread);
    return { square: t * t, weight: (2 / Math.sqrt(Math.PI)) * STEP * t * meanOverX };
  });

  return (correlation) => {
    const r = Math.abs(correlation);
    const b = estimateVariance + (1 - r) * (1 + r);
    let shortfall = 0;
    for (const { square, weight } of nodes) {
      const spread = b * square * distortionPower;
      shortfall -= weight * Math.expm1(-0.5 * Math.log1p(spread) - square * ((b * mean ** 2) / (1 + spread) + c));
    }
    const rho = r / Math.sqrt(a);
    const ber = 0.5 * (b / a / (1 + rho) + 2 * rho * wrongSide + r * shortfall);
    return correlation < 0 ? 1 - ber : ber;
  };
}
