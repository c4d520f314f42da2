{{/* Short enough for the longest suffix: a site's name and its function's. */}}
{{- define "mcx.name" -}}
{{- $name := contains .Chart.Name .Release.Name | ternary .Release.Name (printf "%s-mcx" .Release.Name) -}}
{{- if gt (len $name) 34 -}}
{{- $name = printf "%s-%s" ($name | trunc 25 | trimAll "-") (sha256sum $name | trunc 8) -}}
{{- end -}}
{{- $name -}}
{{- end -}}

{{- define "mcx.selector" -}}
app.kubernetes.io/name: {{ .Chart.Name }}
app.kubernetes.io/instance: {{ .Release.Name | quote }}
{{- end -}}

{{- define "mcx.labels" -}}
{{ include "mcx.selector" . }}
app.kubernetes.io/version: {{ .Chart.AppVersion | quote }}
app.kubernetes.io/managed-by: {{ .Release.Service }}
helm.sh/chart: {{ printf "%s-%s" .Chart.Name .Chart.Version | replace "+" "_" }}
{{- end -}}

{{/* Takes the root and a suffix. */}}
{{- define "mcx.metadata" -}}
name: {{ include "mcx.name" (first .) }}-{{ last . }}
namespace: {{ (first .).Release.Namespace | quote }}
labels: {{- include "mcx.labels" (first .) | nindent 2 }}
{{- end -}}

{{/* The labels of one workload's pods. Takes the root and a component. */}}
{{- define "mcx.component" -}}
{{ include "mcx.selector" (first .) }}
app.kubernetes.io/component: {{ last . }}
{{- end -}}

{{- define "mcx.image" -}}
image: {{ printf "%s:%s" .Values.image.repository (.Values.image.tag | default .Chart.AppVersion) | quote }}
imagePullPolicy: {{ .Values.image.pullPolicy }}
{{- end -}}

{{- define "mcx.podBasics" -}}
automountServiceAccountToken: false
enableServiceLinks: false
{{- with .Values.imagePullSecrets }}
imagePullSecrets: {{ toJson . }}
{{- end }}
securityContext:
  runAsNonRoot: true
  runAsUser: 1000
  runAsGroup: 1000
  fsGroup: 1000
  seccompProfile: { type: RuntimeDefault }
{{- end -}}

{{- define "mcx.containerSecurity" -}}
securityContext:
  readOnlyRootFilesystem: true
  allowPrivilegeEscalation: false
  capabilities: { drop: [ALL] }
{{- end -}}

{{/* Takes the paths for liveness and readiness. The port is the one named `probes`. */}}
{{- define "mcx.probes" -}}
startupProbe:
  httpGet: { path: {{ first . | quote }}, port: probes }
  periodSeconds: 2
  timeoutSeconds: 5
  failureThreshold: 150
livenessProbe:
  httpGet: { path: {{ first . | quote }}, port: probes }
  timeoutSeconds: 5
readinessProbe:
  httpGet: { path: {{ last . | quote }}, port: probes }
  periodSeconds: 5
  timeoutSeconds: 5
{{- end -}}

{{- define "mcx.secretName" -}}
{{- .Values.secrets.existing | default (printf "%s-secrets" (include "mcx.name" .)) -}}
{{- end -}}

{{/* Takes the root, a variable and a key of the lab's Secret. */}}
{{- define "mcx.secretVariable" -}}
- name: {{ index . 1 }}
  valueFrom:
    secretKeyRef: { name: {{ include "mcx.secretName" (first .) | quote }}, key: {{ last . }} }
{{- end -}}

{{- define "mcx.ownJaeger" -}}
{{- if and .Values.jaeger.enabled (not .Values.jaeger.external.otlpEndpoint) }}true{{ end -}}
{{- end -}}

{{- define "mcx.jaegerUrl" -}}
{{- .Values.jaeger.publicUrl | default (include "mcx.ownJaeger" . | empty | ternary "" "http://localhost:16686") -}}
{{- end -}}

{{/* In the order that gives each its probe port, which must differ on a node's own network. */}}
{{- define "mcx.services" -}}
test-controller sip-core idms http-proxy media-relay ipcan-controller kms cms gms mcptt-server mcdata-server
{{- end -}}

{{/* The functions that a UE talks to. */}}
{{- define "mcx.listeners" -}}
sip-core idms http-proxy media-relay
{{- end -}}
