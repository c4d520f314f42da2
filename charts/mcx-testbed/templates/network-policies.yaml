{{- /* Takes the root, a suffix, a pod selector and the ingress rules. */ -}}
{{- define "mcx.policy" }}
---
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata: {{- include "mcx.metadata" (slice . 0 2) | nindent 2 }}
spec:
  podSelector: {{- toYaml (index . 2) | nindent 4 }}
  policyTypes: [Ingress]
  ingress: {{- toYaml (last .) | nindent 4 }}
{{- end -}}

{{- /* A pod selector as JSON. Takes the root and the names of components. */ -}}
{{- define "mcx.pods" -}}
{{- $components := dict "key" "app.kubernetes.io/component" "operator" "In" "values" (last .) -}}
{{- toJson (dict "matchLabels" (include "mcx.selector" (first .) | fromYaml) "matchExpressions" (list $components)) -}}
{{- end -}}

{{- if .Values.networkPolicy.enabled -}}
{{- $policy := .Values.networkPolicy -}}
{{- $all := dict "matchLabels" (include "mcx.selector" . | fromYaml) -}}
{{- $services := merge (dict "matchExpressions" (list (dict "key" "mcx-testbed/service" "operator" "Exists"))) $all -}}
{{- $controller := include "mcx.pods" (list . (list "test-controller")) | fromJson -}}
{{- $listeners := include "mcx.pods" (list . (include "mcx.listeners" . | splitList " ")) | fromJson -}}
{{- $lab := list (dict "podSelector" $services) -}}
{{- range $policy.nodeCidrs }}{{ $lab = append $lab (dict "ipBlock" (dict "cidr" .)) }}{{ end -}}

{{- include "mcx.policy" (list . "deny" $all list) }}

{{- /* The reference UE is in the controller, and it and the functions both take any free port. */}}
{{- include "mcx.policy" (list . "listeners" $listeners (list (dict "from" (list (dict "podSelector" $controller))))) }}
{{- $users := dict "ports" (list (dict "port" "grpc") (dict "port" "console")) }}
{{- with $policy.users }}
  {{- $_ := set $users "from" (append . (dict "podSelector" (include "mcx.pods" (list $ (list "test")) | fromJson))) }}
{{- end }}
{{- include "mcx.policy" (list . "controller" $controller (list $users (dict "from" (list (dict "podSelector" $listeners))))) }}

{{- with $policy.monitoring }}
  {{- include "mcx.policy" (list $ "monitoring" $services (list (dict "from" . "ports" (list (dict "port" "probes"))))) }}
{{- end }}

{{- if not .Values.nats.external.url }}
  {{- $rule := dict "from" $lab "ports" (list (dict "port" "client")) }}
  {{- include "mcx.policy" (list . "nats" (include "mcx.pods" (list . (list "nats")) | fromJson) (list $rule)) }}
{{- end }}

{{- if include "mcx.ownJaeger" . }}
  {{- $rules := list (dict "from" $lab "ports" (list (dict "port" "otlp"))) }}
  {{- with $policy.jaegerUsers }}{{ $rules = append $rules (dict "from" . "ports" (list (dict "port" "query"))) }}{{ end }}
  {{- include "mcx.policy" (list . "jaeger" (include "mcx.pods" (list . (list "jaeger")) | fromJson) $rules) }}
{{- end }}

{{- range $site := .Values.sites }}
{{- if eq .exposure "loadBalancer" }}
  {{- $ports := list }}
  {{- range include "mcx.sitePorts" (list $ $site) | fromJson }}
    {{- range . }}{{ $ports = append $ports (dict "port" .containerPort "protocol" .protocol) }}{{ end }}
  {{- end }}
  {{- $rule := dict "ports" $ports }}
  {{- with $policy.devices }}{{ $_ := set $rule "from" . }}{{ end }}
  {{- $pods := dict "matchLabels" (include "mcx.site" (list $ $site) | fromYaml) }}
  {{- include "mcx.policy" (list $ (printf "site-%s" .name) $pods (list $rule)) }}
{{- end }}
{{- end }}
{{- end }}
