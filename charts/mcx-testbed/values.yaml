# Built from deploy/Dockerfile.
image:
  repository: mcx-testbed
  # The chart's appVersion if empty.
  tag: ''
  pullPolicy: IfNotPresent
imagePullSecrets: []

# The lab's mcx.yaml, without `version` and `benches`. It is kept in a Secret.
config: {}

# Where devices reach the lab. A site has one address, and its own sip-core, idms, http-proxy and media-relay on one node.
# Without any, the lab runs the reference UE alone. deploy/values-lab.yaml has examples.
sites: []

# The ports of every site.
ports:
  # Of a site's first bench. Each further bench is 10 higher, unless it names its own.
  sip: 5060
  initialConfig: 15080
  authorisation: 15443
  token: 15444
  proxy: 15445
  # Handed out for each case: the protected SIP ports (TCP and UDP), and speech and floor control (UDP).
  sipRange: { first: 20000, last: 20039 }
  mediaRange: { first: 20100, last: 20179 }

api:
  port: 50051
  consolePort: 8080
  service:
    type: ClusterIP
    annotations: {}
  # A Secret with tls.crt, tls.key and ca.crt. For `helm test`, the certificate must name the controller's Service.
  tlsSecret: ''

secrets:
  # A Secret with api-token, metrics-token, nats-password and, if you wish, pki.json. If empty, the chart makes one.
  existing: ''

# For the controller and every function.
defaults:
  replicas: 1
  logLevel: info
  drainSeconds: 25
  resources:
    requests: { cpu: 50m, memory: 128Mi }
    # No CPU limit: a throttled tester stalls, and its cases end as `error`.
    limits: { memory: 512Mi }
  nodeSelector: {}
  tolerations: []
  podAnnotations: {}
  env: []

# By service, over the defaults.
services:
  test-controller:
    resources:
      requests: { cpu: 250m, memory: 256Mi }
      limits: { memory: 1Gi }

nats:
  image: nats:2.15.3
  storage:
    size: 10Gi
    # The cluster's default if empty.
    className: ''
  resources:
    requests: { cpu: 100m, memory: 128Mi }
    limits: { memory: 1Gi }
  external:
    # With this, the chart runs no NATS. It needs JetStream.
    url: ''
    # A Secret with `user` and `password`, or with `token`.
    credentialsSecret: ''
    # A Secret with the ca.crt to trust.
    caSecret: ''
    streamReplicas: 1

jaeger:
  enabled: true
  image: jaegertracing/jaeger:2.12.0
  # Traces are kept in memory.
  maxTraces: 2000
  resources:
    requests: { cpu: 50m, memory: 256Mi }
    limits: { memory: 2Gi }
  # Where people open Jaeger, for the links in reports. For the chart's own, http://localhost:16686 if empty.
  publicUrl: ''
  external:
    # OTLP over HTTP. With this, the chart runs no Jaeger.
    otlpEndpoint: ''

networkPolicy:
  enabled: true
  # Peers as in a NetworkPolicy; anyone if empty. To the API and the console, which ask for the token:
  users: []
  # To the benches of a `loadBalancer` site:
  devices: []
  # No one if empty. To /metrics, and to Jaeger's pages, which ask for nothing:
  monitoring: []
  jaegerUsers: []
  # The source addresses of the nodes of `hostNetwork` sites, as NATS and Jaeger see them.
  nodeCidrs: []
