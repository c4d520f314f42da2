# A lab on an existing NATS and Jaeger, with Secrets of your own and an API that is open beyond the cluster.
secrets:
  existing: mcx-secrets

api:
  service: { type: LoadBalancer }
  tlsSecret: mcx-api-tls

nats:
  external:
    url: tls://nats.messaging:4222
    credentialsSecret: mcx-nats-user
    caSecret: nats-ca
    streamReplicas: 3

jaeger:
  publicUrl: https://jaeger.example.org
  external:
    otlpEndpoint: http://jaeger-collector.tracing:4318

networkPolicy:
  users:
    - ipBlock: { cidr: 192.0.2.0/24 }
