/** Fills `target` with size · exp(j·(phase + step·n)), real and imaginary parts in turn. */
export function fillTurns(target: Float32Array | Float64Array, phase: number, step: number, size = 1): void {
  const stepRe = Math.cos(step);
  const stepIm = Math.sin(step);
  let re = size * Math.cos(phase);
  let im = size * Math.sin(phase);
  for (let i = 0; i < target.length; i += 2) {
    target[i] = re;
    target[i + 1] = im;
    const nextRe = re * stepRe - im * stepIm;
    im = re * stepIm + im * stepRe;
    re = nextRe;
  }
}

/** exp(j·(phase + step·n)) for one n after another, without a sine for each. */
export class Phasor {
  re = 1;
  im = 0;
  #stepRe = 1;
  #stepIm = 0;

  set(phase: number, step: number): void {
    this.re = Math.cos(phase);
    this.im = Math.sin(phase);
    this.#stepRe = Math.cos(step);
    this.#stepIm = Math.sin(step);
  }

  advance(): void {
    const { re, im } = this;
    this.re = re * this.#stepRe - im * this.#stepIm;
    this.im = re * this.#stepIm + im * this.#stepRe;
  }
}
