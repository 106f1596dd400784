import { FirFilter } from "../../kernels/filters/fir-filter.js";
import type { Workspace } from "../../kernels/workspace.js";
import { jakesFilters, OVERSAMPLING, SHAPING_DOPPLER, SHAPING_TAPS } from "./jakes-filters.js";
import type { GaussianSource, JakesProcess } from "./jakes-process.js";

/** Noise rows shaped at a time. One tile fills the interpolating filter's history. */
const TILE_ROWS = 24;
const GRID_ROWS = TILE_ROWS * OVERSAMPLING;
/** A cubic through four rows needs the previous tile's last three. */
const CARRIED_ROWS = 3;

/**
 * For draws of any length: white noise through a Jakes filter, oversampled onto a grid of 32 rows a Doppler cycle, and
 * read off that grid by cubic interpolation. It is Gaussian, ergodic and never repeats. Its correlation is within
 * 0.002 of J0 for lags up to ten Doppler cycles, and within 0.03 at any lag.
 */
export class FilteredProcess implements JakesProcess {
  readonly #kernels: Workspace["kernels"];
  readonly #random: GaussianSource;
  readonly #width: number;
  readonly #step: number;
  readonly #shaping: FirFilter;
  readonly #interpolating: FirFilter;
  readonly #noise: Float32Array;
  readonly #shaped: number;
  readonly #grid: number;
  /** The number of grid rows before those in `#grid`. */
  #origin = 0;
  #rowsWritten = 0;

  constructor(workspace: Workspace, random: GaussianSource, width: number, doppler: number) {
    const { shaping, interpolating } = jakesFilters();
    this.#kernels = workspace.kernels;
    this.#random = random;
    this.#width = width;
    this.#step = (doppler / SHAPING_DOPPLER) * OVERSAMPLING;
    this.#shaping = new FirFilter(workspace, { taps: shaping, itemFloats: width });
    this.#interpolating = new FirFilter(workspace, {
      taps: interpolating,
      itemFloats: width,
      interpolation: OVERSAMPLING,
    });
    this.#noise = workspace.allocate(Float32Array, TILE_ROWS * width);
    this.#shaped = workspace.allocate(Float32Array, TILE_ROWS * width).byteOffset;
    this.#grid = workspace.allocate(Float32Array, (CARRIED_ROWS + GRID_ROWS) * width).byteOffset;
  }

  redraw(): void {
    for (let rows = 0; rows < SHAPING_TAPS; rows += TILE_ROWS) {
      this.#random.fillGaussian(this.#noise);
      this.#shaping.skip(this.#noise.byteOffset, TILE_ROWS);
    }
    // Only this first tile's last rows are clear of the old history, and only they are carried on.
    this.#advanceGrid();
    this.#origin = -GRID_ROWS;
    this.#rowsWritten = 0;
  }

  write(target: number, rows: number): void {
    for (let done = 0; done < rows; ) {
      const written = this.#kernels.interpolateRows(
        this.#grid,
        this.#origin,
        GRID_ROWS,
        this.#rowsWritten,
        this.#step,
        target + 4 * this.#width * done,
        this.#width,
        rows - done,
      );
      this.#rowsWritten += written;
      done += written;
      if (done < rows) this.#advanceGrid();
    }
  }

  #advanceGrid(): void {
    const rowBytes = 4 * this.#width;
    this.#kernels.copyBytes(this.#grid + GRID_ROWS * rowBytes, this.#grid, CARRIED_ROWS * rowBytes);
    this.#random.fillGaussian(this.#noise);
    this.#shaping.process(this.#noise.byteOffset, this.#shaped, TILE_ROWS);
    this.#interpolating.process(this.#shaped, this.#grid + CARRIED_ROWS * rowBytes, TILE_ROWS);
    this.#origin += GRID_ROWS;
  }
}
