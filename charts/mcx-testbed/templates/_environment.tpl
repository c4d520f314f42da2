{{- define "mcx.natsEnvironment" -}}
{{- $external := .Values.nats.external -}}
{{- if $external.url -}}
- { name: MCX_NATS_URL, value: {{ $external.url | quote }} }
- { name: MCX_NATS_REPLICAS, value: {{ $external.streamReplicas | quote }} }
{{- if $external.credentialsSecret }}
{{- range list "user" "password" "token" }}
- name: MCX_NATS_{{ upper . }}
  valueFrom:
    secretKeyRef: { name: {{ $external.credentialsSecret | quote }}, key: {{ . }}, optional: true }
{{- end }}
{{- end }}
{{- if $external.caSecret }}
- { name: MCX_NATS_CA, value: /etc/mcx/nats/ca.crt }
{{- end }}
{{- else -}}
- { name: MCX_NATS_URL, value: "nats://{{ include "mcx.name" . }}-nats:4222" }
- { name: MCX_NATS_USER, value: mcx }
{{ include "mcx.secretVariable" (list . "MCX_NATS_PASSWORD" "nats-password") }}
{{- end }}
{{- end -}}

{{- define "mcx.controllerEnvironment" -}}
- { name: MCX_CONFIG, value: /etc/mcx/config/mcx.yaml }
- { name: MCX_UE_ADDRESS, value: $(POD_IP) }
- { name: MCX_API_BIND, value: 0.0.0.0 }
- { name: MCX_API_PORT, value: {{ int .Values.api.port | quote }} }
- { name: MCX_API_CONSOLE_PORT, value: {{ int .Values.api.consolePort | quote }} }
{{ include "mcx.secretVariable" (list . "MCX_API_TOKEN" "api-token") }}
{{- if .Values.api.tlsSecret }}
- { name: MCX_API_TLS_CERT, value: /etc/mcx/tls/tls.crt }
- { name: MCX_API_TLS_KEY, value: /etc/mcx/tls/tls.key }
{{- end }}
{{- with include "mcx.jaegerUrl" . }}
- { name: MCX_JAEGER_URL, value: {{ quote . }} }
{{- end }}
{{- end -}}

{{/* Which benches a listening function takes, and at which address. Takes `root`, `service` and `site`. */}}
{{- define "mcx.placement" -}}
{{- if .site -}}
{{- $names := list -}}
{{- range .site.benches }}{{ $names = append $names .name }}{{ end -}}
- { name: MCX_BIND_ADDRESS, value: {{ .site.bind | default (contains ":" .site.address | ternary "::" "0.0.0.0") | quote }} }
- { name: MCX_ADVERTISE_ADDRESS, value: {{ .site.address | quote }} }
- { name: MCX_BENCH_KINDS, value: named }
- { name: MCX_BENCHES, value: {{ join "," $names | quote }} }
{{- $ports := .root.Values.ports }}
{{- with get (dict "sip-core" $ports.sipRange "media-relay" $ports.mediaRange) .service }}
- { name: MCX_PORT_RANGE, value: "{{ int .first }}-{{ int .last }}" }
{{- end }}
{{- else -}}
- { name: MCX_BIND_ADDRESS, value: $(POD_IP) }
- { name: MCX_BENCH_KINDS, value: {{ empty .root.Values.sites | ternary "all" "unnamed" }} }
{{- end }}
{{- end -}}
