apiVersion: v1
kind: Service
metadata:
  {{- include "mcx.metadata" (list . "api") | nindent 2 }}
  annotations: {{ toJson .Values.api.service.annotations }}
spec:
  type: {{ .Values.api.service.type }}
  selector: {{- include "mcx.component" (list . "test-controller") | nindent 4 }}
  ports:
    - { name: grpc, port: {{ .Values.api.port }}, targetPort: grpc }
    - { name: console, port: {{ .Values.api.consolePort }}, targetPort: console }
{{- range .Values.sites }}
{{- if eq .exposure "loadBalancer" }}
---
apiVersion: v1
kind: Service
metadata:
  {{- include "mcx.metadata" (list $ (printf "site-%s" .name)) | nindent 2 }}
  annotations: {{ toJson (.annotations | default dict) }}
spec:
  type: LoadBalancer
  {{- /* An annotation is the newer way to ask for the address, and MetalLB refuses both at once. */}}
  {{- if not .annotations }}
  loadBalancerIP: {{ .address | quote }}
  {{- end }}
  # Cases compare the device's source address with the addresses in its SIP and SDP.
  externalTrafficPolicy: Local
  selector: {{- include "mcx.site" (list $ .) | nindent 4 }}
  # A named target port leads only to the pod that has it, so four functions share the address.
  ports:
    {{- range include "mcx.sitePorts" (list $ .) | fromJson }}
    {{- range . }}
    - { name: {{ .name }}, port: {{ .containerPort }}, protocol: {{ .protocol }}, targetPort: {{ .name }} }
    {{- end }}
    {{- end }}
{{- end }}
{{- end }}
