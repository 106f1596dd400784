import { useSignal } from "@preact/signals";
import { metricAxis } from "../../../report/metric-axis.js";
import { curves } from "../../../system/curves.js";
import { metricLabel, paramLabel } from "../../../system/labels.js";
import { isTooDeep, type Row } from "../../../system/results.js";
import type { StudioState, SweepState } from "../../protocol.js";
import { sweep } from "../connection.js";
import { CommandLine } from "../shell/command-line.js";
import { canSweep } from "./default-values.js";
import { SweepChart } from "./sweep-chart.js";
import { SweepForm } from "./sweep-form.js";

function noteOn(row: Row, deep: boolean): string | undefined {
  if (row.warning || row.method) return row.warning ?? "Hollow points were found by splitting.";
  return isTooDeep(row) && !deep ? "Some points are too deep for plain simulation: Deep can reach them." : undefined;
}

function SweepResult({ result }: { result: SweepState }) {
  const { rows, labels = {}, over, deep, status, fraction, message, commandLine } = result;
  const chosen = useSignal("");
  const rates = rows.filter((row) => row.kind === "sim" && row.errors !== undefined).map(({ metric }) => metric);
  const metrics = [...new Set([...rates, ...rows.map(({ metric }) => metric)])];
  const metric = metrics.includes(chosen.value) ? chosen.value : metrics[0];
  const [x] = Object.keys(over);
  const own = rows.filter((row) => row.metric === metric && row.kind !== "theory-printed");
  const notes = new Set(rows.flatMap((row) => (row.metric === metric && noteOn(row, deep)) || []));
  return (
    <>
      <div class="controls">
        {metrics.length > 1 && (
          <select aria-label="Metric" value={metric} onChange={(event) => (chosen.value = event.currentTarget.value)}>
            {metrics.map((name) => (
              <option key={name} value={name}>
                {metricLabel(name, labels)}
              </option>
            ))}
          </select>
        )}
        <output class={`status ${status}`} aria-label="Sweep status">
          {status}
        </output>
        <span class="grow">{status === "running" && <progress aria-label="Sweep progress" value={fraction} />}</span>
        {rows.length > 0 &&
          ["svg", "csv"].map((format) => (
            <a key={format} class="button" href={`/sweep.${format}`} download>
              Download {format.toUpperCase()}
            </a>
          ))}
        {message && (
          <p class={status === "failed" ? "refusal" : "warning"} role="alert">
            {message}
          </p>
        )}
        {[...notes].map((note) => (
          <p key={note} class="warning">
            {note}
          </p>
        ))}
      </div>
      {metric ? (
        <SweepChart
          series={curves(rows, { x, metric, labels })}
          xLabel={paramLabel(x, labels)}
          axis={{ ...metricAxis(metric, own, labels), label: metricLabel(metric, labels) }}
        />
      ) : (
        <p class="empty">{status === "running" ? "Waiting for the first point…" : "This sweep measured nothing."}</p>
      )}
      <CommandLine label="Sweep command" text={commandLine} />
    </>
  );
}

export function SweepView({ state }: { state: StudioState }) {
  const fields = state.fields.filter(canSweep);
  if (state.onePass) return <p class="empty">This system passes once over its input, so it has no curve to sweep.</p>;
  if (!fields.length) return <p class="empty">This system has no parameter to sweep.</p>;
  return (
    <>
      <SweepForm fields={fields} isRunning={sweep.value?.status === "running"} />
      {sweep.value ? (
        <SweepResult result={sweep.value} />
      ) : (
        <p class="empty">
          Write a range as from:step:to, or list its values. The other parameters keep their present settings.
        </p>
      )}
    </>
  );
}
