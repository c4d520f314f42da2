import type * as Prometheus from 'prom-client';

type Labels = Readonly<Record<string, string>>;

const described = {
  mcx_benches_open: { help: 'Benches that the function serves', labelNames: ['function'] },
  mcx_command_seconds: { help: 'Time to carry out a command', labelNames: ['function', 'outcome'] },
  mcx_case_seconds: { help: 'Duration of the cases that have ended', labelNames: ['verdict'] },
  mcx_runs_running: { help: 'Runs that this controller carries out', labelNames: [] },
  mcx_runs_unfinished: { help: 'Queued and running runs in the whole lab', labelNames: [] },
};

type MetricName = keyof typeof described;

const BUCKETS = [0.001, 0.005, 0.025, 0.1, 0.5, 2.5, 10, 60, 300];

/** The Prometheus metrics of one process. */
export class Metrics {
  private readonly gauges = new Map<MetricName, Prometheus.Gauge>();
  private readonly histograms = new Map<MetricName, Prometheus.Histogram>();

  private constructor(private readonly prometheus: typeof Prometheus) {}

  static async start(service: string): Promise<Metrics> {
    const { default: prometheus } = await import('prom-client');
    prometheus.register.setDefaultLabels({ service });
    // Its default wakes the process a hundred times a second.
    prometheus.collectDefaultMetrics({ eventLoopMonitoringPrecision: 500 });
    return new Metrics(prometheus);
  }

  set(name: MetricName, labels: Labels, value: number): void {
    const gauge = this.gauges.get(name) ?? new this.prometheus.Gauge({ name, ...described[name] });
    this.gauges.set(name, gauge);
    gauge.set(labels, value);
  }

  observe(name: MetricName, labels: Labels, seconds: number): void {
    const histogram =
      this.histograms.get(name) ??
      new this.prometheus.Histogram({ name, ...described[name], buckets: BUCKETS });
    this.histograms.set(name, histogram);
    histogram.observe(labels, seconds);
  }

  async expose(): Promise<{ type: string; text: string }> {
    const { register } = this.prometheus;
    return { type: register.contentType, text: await register.metrics() };
  }
}
