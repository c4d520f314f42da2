# The test bed and Jaeger on one Linux machine:
#   docker compose --file deploy/compose.yaml up --build
name: mcx-testbed

services:
  testbed:
    build: { context: .., dockerfile: deploy/Dockerfile }
    image: mcx-testbed:0.1.0
    command: [serve, --config, /etc/mcx/mcx.yaml, --out, /home/node/results]
    # Ports are chosen for each case, and cases judge the device's source address.
    network_mode: host
    environment:
      MCX_API_TOKEN: ${MCX_API_TOKEN:-}
      MCX_JAEGER_URL: http://localhost:16686
      OTEL_EXPORTER_OTLP_ENDPOINT: http://127.0.0.1:4318
    volumes:
      - ./mcx.yaml:/etc/mcx/mcx.yaml:ro
      # The CA and the results.
      - state:/home/node
    read_only: true
    cap_drop: [ALL]
    init: true
    stop_grace_period: 40s
    restart: unless-stopped
    depends_on: [jaeger]

  jaeger:
    image: jaegertracing/jaeger:2.12.0
    command: [--config, /etc/jaeger/jaeger.yaml]
    environment:
      JAEGER_LISTEN_HOST: 0.0.0.0
    ports: ['127.0.0.1:4318:4318', '127.0.0.1:16686:16686']
    volumes:
      - ../charts/mcx-testbed/files/jaeger.yaml:/etc/jaeger/jaeger.yaml:ro
    read_only: true
    cap_drop: [ALL]
    restart: unless-stopped

volumes:
  state:
