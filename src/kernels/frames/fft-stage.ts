import { FftPlan } from "../transforms/fft-plan.js";
import type { Workspace } from "../workspace.js";
import type { FrameStage } from "./frame-stage.js";

export function fftStage(
  workspace: Workspace,
  size: number,
  direction: "forward" | "inverse",
  scale?: number,
): FrameStage {
  const plan = new FftPlan(workspace, size, direction, scale);
  return {
    inputWidth: size,
    outputWidth: size,
    process: (source, target, frames) => plan.transform(source, target, frames),
  };
}
