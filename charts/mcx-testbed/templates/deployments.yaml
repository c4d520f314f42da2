{{- range $index, $service := include "mcx.services" . | splitList " " }}
{{- $workload := dict "root" $ "service" $service "probePort" (add 19100 $index) }}
---
{{ include "mcx.deployment" $workload }}
{{- if has $service (include "mcx.listeners" . | splitList " ") }}
{{- range $.Values.sites }}
---
{{ include "mcx.deployment" (set $workload "site" .) }}
{{- end }}
{{- end }}
{{- end }}
