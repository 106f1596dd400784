import { DelayLine } from "../filters/delay-line.js";
import type { Workspace } from "../workspace.js";

/** Samples that pass through a chain at a time: few enough to stay in the first-level cache. */
const TILE_SAMPLES = 1024;
/** Short FFTs run four abreast, and a stage's tables are then loaded once for several frames. */
const LEAST_TILE_FRAMES = 4;

/** A causal map from one frame of complex values to one frame. Source and target are addresses that do not overlap. */
export interface FrameStage {
  readonly inputWidth: number;
  readonly outputWidth: number;
  process(source: number, target: number, frames: number): void;
}

export function chain(workspace: Workspace, stages: readonly FrameStage[]): FrameStage {
  if (stages.length === 1) return stages[0];
  const last = stages.length - 1;
  const { inputWidth } = stages[0];
  const { outputWidth } = stages[last];
  const widest = Math.max(...stages.map((stage) => stage.outputWidth));
  const tile = LEAST_TILE_FRAMES * Math.ceil(TILE_SAMPLES / LEAST_TILE_FRAMES / widest);
  const scratch = [0, 1].map(() => workspace.allocate(Float32Array, 2 * widest * tile).byteOffset);
  return {
    inputWidth,
    outputWidth,
    process(source, target, frames) {
      for (let done = 0; done < frames; done += tile) {
        let from = source + 8 * inputWidth * done;
        for (let i = 0; i <= last; i++) {
          const to = i === last ? target + 8 * outputWidth * done : scratch[i & 1];
          stages[i].process(from, to, Math.min(tile, frames - done));
          from = to;
        }
      }
    },
  };
}

/** Lets a stage read `span` frames from each frame's address: the earlier ones first, and the newest last. */
export function windowed(workspace: Workspace, span: number, stage: FrameStage): FrameStage {
  if (span === 1) return stage;
  const { inputWidth, outputWidth } = stage;
  const frameBytes = 8 * inputWidth;
  const line = new DelayLine(workspace, frameBytes, span - 1, 1, LEAST_TILE_FRAMES * span);
  return {
    inputWidth,
    outputWidth,
    process(source, target, frames) {
      for (let done = 0; done < frames; done += line.capacity) {
        const rows = Math.min(line.capacity, frames - done);
        const newest = line.push(source + frameBytes * done, rows);
        stage.process(newest - (span - 1) * frameBytes, target + 8 * outputWidth * done, rows);
      }
    },
  };
}
