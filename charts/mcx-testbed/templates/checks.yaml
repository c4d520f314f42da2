{{- /* The mistakes that lie between values, which the schema cannot see. */ -}}
{{- range $name, $range := pick .Values.ports "sipRange" "mediaRange" -}}
  {{- if ge (int $range.first) (int $range.last) -}}
    {{- fail (printf "ports.%s: first must be below last" $name) -}}
  {{- end -}}
{{- end -}}
{{- if eq (int .Values.api.port) (int .Values.api.consolePort) -}}
  {{- fail "api.port and api.consolePort must differ" -}}
{{- end -}}
{{- $seen := dict -}}
{{- range $site := .Values.sites -}}
  {{- $names := list (printf "the site name %s" .name) (printf "the address %s" .address) -}}
  {{- range include "mcx.siteBenches" (list $ $site) | fromJsonArray -}}
    {{- $names = append $names (printf "the bench name %s" .name) -}}
    {{- if eq .ue.control "reference" -}}
      {{- fail (printf "bench %s: a site is for devices; the reference UE runs without one" .name) -}}
    {{- end -}}
    {{- if not (or (dig "usim" "k" "" .) (dig "usim" "k" "" $.Values.config) .parameters.px_AuthK (dig "parameters" "px_AuthK" "" $.Values.config)) -}}
      {{- fail (printf "bench %s: give the key of its USIM in usim.k" .name) -}}
    {{- end -}}
  {{- end -}}
  {{- range $names -}}
    {{- if hasKey $seen . }}{{ fail (printf "sites: %s is given twice" .) }}{{ end -}}
    {{- $_ := set $seen . true -}}
  {{- end -}}
  {{- if and (eq .exposure "hostNetwork") $.Values.networkPolicy.enabled (not $.Values.networkPolicy.nodeCidrs) -}}
    {{- fail (printf "site %s is on its node's network, so it reaches NATS only if networkPolicy.nodeCidrs names the node" .name) -}}
  {{- end -}}
{{- end -}}
