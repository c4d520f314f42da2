// Loaded on demand through this file: a bundled CommonJS package has no named exports when imported dynamically.
export { OTLPTraceExporter } from '@opentelemetry/exporter-trace-otlp-http';
