{{/* A site's entries of `benches`, with their address and every fixed port, as JSON. Takes the root and the site. */}}
{{- define "mcx.siteBenches" -}}
{{- $values := (first .).Values -}}
{{- $ports := $values.ports -}}
{{- $site := last . -}}
{{- $benches := list -}}
{{- range $index, $own := $site.benches -}}
  {{- $step := mul $index 10 -}}
  {{- $bench := mergeOverwrite (dict
    "ue" (dict "control" (dig "ue" "control" "manual" $values.config))
    "network" (dict "sipPort" (add $ports.sip $step))
    "parameters" (dict
      "px_MCX_InitialConfigServer_Port" (add $ports.initialConfig $step)
      "px_MCX_IdMS_auth_Port" (add $ports.authorisation $step)
      "px_MCX_IdMS_token_Port" (add $ports.token $step)
      "px_MCX_HTTP_Proxy_Port" (add $ports.proxy $step))
    ) (deepCopy $own) (dict "network" (dict "bind" $site.address "advertise" $site.address)) -}}
  {{- $benches = append $benches $bench -}}
{{- end -}}
{{- toJson $benches -}}
{{- end -}}

{{/* What each function of a site listens on: JSON lists of container ports, by function. Takes the root and the site. */}}
{{- define "mcx.sitePorts" -}}
{{- $ports := (first .).Values.ports -}}
{{- $site := last . -}}
{{- $sip := untilStep (int $ports.sipRange.first) (int (add1 $ports.sipRange.last)) 1 -}}
{{- $media := untilStep (int $ports.mediaRange.first) (int (add1 $ports.mediaRange.last)) 1 -}}
{{- $idms := list -}}
{{- $proxy := list -}}
{{- range include "mcx.siteBenches" . | fromJsonArray -}}
  {{- $sip = append $sip .network.sipPort -}}
  {{- $idms = concat $idms (list .parameters.px_MCX_IdMS_auth_Port .parameters.px_MCX_IdMS_token_Port) -}}
  {{- $proxy = concat $proxy (list .parameters.px_MCX_InitialConfigServer_Port .parameters.px_MCX_HTTP_Proxy_Port) -}}
{{- end -}}
{{- $byFunction := dict -}}
{{- $owners := dict -}}
{{- range $function, $numbers := dict "sip-core" $sip "idms" $idms "http-proxy" $proxy "media-relay" $media -}}
  {{- $list := list -}}
  {{- range $numbers -}}
    {{- $port := int . -}}
    {{- if or (lt $port 1024) (gt $port 65535) -}}
      {{- fail (printf "site %s: port %d of %s is not between 1024 and 65535" $site.name $port $function) -}}
    {{- end -}}
    {{- with get $owners (toString $port) -}}
      {{- fail (printf "site %s: port %d is given twice, to %s and to %s" $site.name $port . $function) -}}
    {{- end -}}
    {{- $_ := set $owners (toString $port) $function -}}
    {{- range get (dict "sip-core" (list "UDP" "TCP") "media-relay" (list "UDP")) $function | default (list "TCP") -}}
      {{- $list = append $list (dict "name" (printf "%s-%d" (lower .) $port) "containerPort" $port "protocol" .) -}}
    {{- end -}}
  {{- end -}}
  {{- $_ := set $byFunction $function $list -}}
{{- end -}}
{{- toJson $byFunction -}}
{{- end -}}

{{/* The labels of all pods of a site. Takes the root and the site. */}}
{{- define "mcx.site" -}}
{{ include "mcx.selector" (first .) }}
mcx-testbed/site: {{ (last .).name }}
{{- end -}}

{{- define "mcx.config" -}}
{{- $config := set (deepCopy .Values.config) "version" 1 -}}
{{- $benches := list -}}
{{- range .Values.sites -}}
  {{- $benches = concat $benches (include "mcx.siteBenches" (list $ .) | fromJsonArray) -}}
{{- end -}}
{{- if $benches }}{{ $_ := set $config "benches" $benches }}{{ end -}}
{{- toYaml $config -}}
{{- end -}}
