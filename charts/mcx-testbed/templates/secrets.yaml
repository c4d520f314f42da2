apiVersion: v1
kind: Secret
metadata: {{- include "mcx.metadata" (list . "config") | nindent 2 }}
data:
  mcx.yaml: {{ include "mcx.config" . | b64enc }}
{{- if not .Values.secrets.existing }}
{{- /* What the cluster has already is kept: devices trust the CA, and users have the token. */}}
{{- $data := (lookup "v1" "Secret" .Release.Namespace (include "mcx.secretName" .)).data | default dict }}
{{- range list "api-token" "metrics-token" "nats-password" }}
  {{- $_ := set $data . (get $data . | default (randAlphaNum 40 | b64enc)) }}
{{- end }}
{{- if not (hasKey $data "pki.json") }}
  {{- $ca := genCA (printf "mcx-testbed CA %s" (randAlphaNum 8)) 7300 }}
  {{- /* genCA is Helm's only source of 2048-bit RSA keys. */}}
  {{- $pki := dict "version" 1 "caCertificate" $ca.Cert "caKey" $ca.Key "serverKey" (genCA "-" 1).Key "tokenKey" (genCA "-" 1).Key }}
  {{- $_ := set $data "pki.json" (toJson $pki | b64enc) }}
  {{- $_ := set $data "ca.crt" (b64enc $ca.Cert) }}
{{- end }}
---
apiVersion: v1
kind: Secret
metadata:
  {{- include "mcx.metadata" (list . "secrets") | nindent 2 }}
  annotations:
    # It stays as long as the volume of NATS, which holds the same CA.
    helm.sh/resource-policy: keep
data: {{- toYaml $data | nindent 2 }}
{{- end }}
