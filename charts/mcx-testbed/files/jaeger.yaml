# Jaeger with OTLP over HTTP, its pages, a health check and nothing else. The Compose file uses it too.
receivers:
  otlp:
    protocols:
      http:
        endpoint: ${env:JAEGER_LISTEN_HOST:-127.0.0.1}:${env:OTLP_PORT:-4318}
exporters:
  jaeger_storage_exporter:
    trace_storage: traces
extensions:
  jaeger_storage:
    backends:
      traces:
        memory:
          max_traces: ${env:MAX_TRACES:-2000}
  jaeger_query:
    # Or Jaeger traces its own queries, to a port that is closed here.
    enable_tracing: false
    storage:
      traces: traces
    http:
      endpoint: ${env:JAEGER_LISTEN_HOST:-127.0.0.1}:${env:QUERY_PORT:-16686}
    grpc:
      endpoint: 127.0.0.1:0
  healthcheckv2:
    use_v2: true
    http:
      endpoint: ${env:JAEGER_LISTEN_HOST:-127.0.0.1}:${env:HEALTH_PORT:-13133}
service:
  extensions: [jaeger_storage, jaeger_query, healthcheckv2]
  pipelines:
    traces:
      receivers: [otlp]
      exporters: [jaeger_storage_exporter]
  telemetry:
    metrics:
      level: none
