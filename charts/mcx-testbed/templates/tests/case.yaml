apiVersion: v1
kind: Pod
metadata:
  {{- include "mcx.metadata" (list . "test") | nindent 2 }}
    app.kubernetes.io/component: test
  annotations:
    helm.sh/hook: test
    helm.sh/hook-delete-policy: before-hook-creation
spec:
  {{- include "mcx.podBasics" . | nindent 2 }}
  restartPolicy: Never
  nodeSelector: {{ toJson .Values.defaults.nodeSelector }}
  tolerations: {{ toJson .Values.defaults.tolerations }}
  containers:
    - name: test
      {{- include "mcx.image" . | nindent 6 }}
      command: [node, /app/dist/mcx.js]
      args:
        - run
        - --server
        - {{ include "mcx.name" . }}-api:{{ .Values.api.port }}
        {{- if .Values.api.tlsSecret }}
        - --ca
        - /etc/mcx/tls/ca.crt
        {{- end }}
        - --out
        - /results/test
        - "5.1"
      env: {{- include "mcx.secretVariable" (list . "MCX_API_TOKEN" "api-token") | nindent 8 }}
      {{- include "mcx.containerSecurity" . | nindent 6 }}
      resources: {{ toJson .Values.defaults.resources }}
      volumeMounts:
        - { name: results, mountPath: /results }
        {{- if .Values.api.tlsSecret }}
        - { name: tls, mountPath: /etc/mcx/tls, readOnly: true }
        {{- end }}
  volumes:
    - { name: results, emptyDir: {} }
    {{- with .Values.api.tlsSecret }}
    - name: tls
      secret: { secretName: {{ quote . }}, items: [{ key: ca.crt, path: ca.crt }] }
    {{- end }}
