import type { IirSection } from "../../kernels/filters/iir-filter.js";

/**
 * 1/(1 + sτ), with τ in samples. The pole is the analogue one, and a zero makes the gain exact at 0 and at a quarter of
 * the sample rate. Unlike the bilinear transform's, that zero lies inside the unit circle, so the inverse is stable.
 */
export function deEmphasisSection(timeConstant: number): IirSection {
  const pole = Math.exp(-1 / timeConstant);
  const sum = 1 - pole;
  const squares = (1 + pole * pole) / (1 + ((Math.PI / 2) * timeConstant) ** 2);
  const difference = Math.sqrt(Math.max(0, 2 * squares - sum * sum));
  return { feedforward: [(sum + difference) / 2, (sum - difference) / 2], feedback: [1, -pole] };
}
