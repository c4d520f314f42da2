{{/* The controller or a function. Takes `root`, `service`, `probePort` and, for a site's own function, `site`. */}}
{{- define "mcx.deployment" -}}
{{- $root := .root -}}
{{- $values := $root.Values -}}
{{- $site := .site -}}
{{- $own := mergeOverwrite (deepCopy $values.defaults) (get $values.services .service | default dict | deepCopy) -}}
{{- $isController := eq .service "test-controller" -}}
{{- $component := .service -}}
{{- if $site }}{{ $component = printf "%s-%s" $site.name .service }}{{ end -}}
{{- $mounts := dict "state" (dict "secretName" (include "mcx.secretName" $root) "optional" true "items" (list (dict "key" "pki.json" "path" "pki.json"))) -}}
{{- if and $values.nats.external.url $values.nats.external.caSecret -}}
  {{- $_ := set $mounts "nats" (dict "secretName" $values.nats.external.caSecret) -}}
{{- end -}}
{{- $annotations := $own.podAnnotations -}}
{{- if $isController -}}
  {{- $_ := set $mounts "config" (dict "secretName" (printf "%s-config" (include "mcx.name" $root))) -}}
  {{- $_ := set $annotations "checksum/config" (include "mcx.config" $root | sha256sum) -}}
  {{- with $values.api.tlsSecret }}{{ $_ := set $mounts "tls" (dict "secretName" .) }}{{ end -}}
{{- end -}}
apiVersion: apps/v1
kind: Deployment
metadata: {{- include "mcx.metadata" (list $root $component) | nindent 2 }}
spec:
  {{- if $site }}
  # A port of the site's address has one owner at a time.
  replicas: 1
  strategy: { type: Recreate }
  {{- else }}
  replicas: {{ $own.replicas }}
  {{- end }}
  selector:
    matchLabels: {{- include "mcx.component" (list $root $component) | nindent 6 }}
  template:
    metadata:
      labels:
        {{- include "mcx.component" (list $root $component) | nindent 8 }}
        mcx-testbed/service: {{ .service }}
        {{- if $site }}
        mcx-testbed/site: {{ $site.name }}
        {{- end }}
      annotations: {{ toJson $annotations }}
    spec:
      {{- include "mcx.podBasics" $root | nindent 6 }}
      terminationGracePeriodSeconds: {{ add $own.drainSeconds 15 }}
      {{- if $site }}
      nodeSelector: {{ toJson ($site.nodeSelector | default $own.nodeSelector) }}
      tolerations: {{ toJson ($site.tolerations | default $own.tolerations) }}
      # All of a site is on one node, since that is where its address leads.
      affinity:
        podAffinity:
          requiredDuringSchedulingIgnoredDuringExecution:
            - topologyKey: kubernetes.io/hostname
              labelSelector:
                matchLabels: {{- include "mcx.site" (list $root $site) | nindent 18 }}
      {{- if eq $site.exposure "hostNetwork" }}
      hostNetwork: true
      dnsPolicy: ClusterFirstWithHostNet
      {{- end }}
      {{- else }}
      nodeSelector: {{ toJson $own.nodeSelector }}
      tolerations: {{ toJson $own.tolerations }}
      {{- end }}
      containers:
        - name: {{ .service }}
          {{- include "mcx.image" $root | nindent 10 }}
          command: [node, /app/dist/{{ .service }}.js]
          env:
            - name: POD_IP
              valueFrom:
                fieldRef: { fieldPath: status.podIP }
            - { name: MCX_PROBE_ADDRESS, value: $(POD_IP) }
            - { name: MCX_PROBE_PORT, value: {{ quote .probePort }} }
            - { name: MCX_STATE_DIR, value: /etc/mcx/state }
            - { name: MCX_LOG_LEVEL, value: {{ $own.logLevel }} }
            - { name: MCX_DRAIN_SECONDS, value: {{ int $own.drainSeconds | quote }} }
            {{- include "mcx.secretVariable" (list $root "MCX_METRICS_TOKEN" "metrics-token") | nindent 12 }}
            {{- include "mcx.natsEnvironment" $root | nindent 12 }}
            {{- if $values.jaeger.enabled }}
            - name: OTEL_EXPORTER_OTLP_ENDPOINT
              value: {{ $values.jaeger.external.otlpEndpoint | default (printf "http://%s-jaeger:4318" (include "mcx.name" $root)) | quote }}
            {{- end }}
            {{- if $isController }}
            {{- include "mcx.controllerEnvironment" $root | nindent 12 }}
            {{- else if has .service (include "mcx.listeners" . | splitList " ") }}
            {{- include "mcx.placement" . | nindent 12 }}
            {{- end }}
            {{- range $own.env }}
            - {{ toJson . }}
            {{- end }}
          ports:
            - { name: probes, containerPort: {{ .probePort }} }
            {{- if $isController }}
            - { name: grpc, containerPort: {{ $values.api.port }} }
            - { name: console, containerPort: {{ $values.api.consolePort }} }
            {{- end }}
            {{- if $site }}
            {{- range get (include "mcx.sitePorts" (list $root $site) | fromJson) .service }}
            - {{ toJson . }}
            {{- end }}
            {{- end }}
          {{- include "mcx.probes" (list "/healthz" "/readyz") | nindent 10 }}
          {{- include "mcx.containerSecurity" . | nindent 10 }}
          resources: {{ toJson $own.resources }}
          volumeMounts:
            {{- range $name, $_ := $mounts }}
            - { name: {{ $name }}, mountPath: /etc/mcx/{{ $name }}, readOnly: true }
            {{- end }}
      volumes:
        {{- range $name, $secret := $mounts }}
        - { name: {{ $name }}, secret: {{ toJson $secret }} }
        {{- end }}
{{- end -}}
