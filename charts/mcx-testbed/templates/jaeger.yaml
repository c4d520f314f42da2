{{- if include "mcx.ownJaeger" . -}}
apiVersion: v1
kind: ConfigMap
metadata: {{- include "mcx.metadata" (list . "jaeger") | nindent 2 }}
data:
  jaeger.yaml: | {{- .Files.Get "files/jaeger.yaml" | trim | nindent 4 }}
---
apiVersion: v1
kind: Service
metadata: {{- include "mcx.metadata" (list . "jaeger") | nindent 2 }}
spec:
  selector: {{- include "mcx.component" (list . "jaeger") | nindent 4 }}
  ports:
    - { name: otlp, port: 4318, targetPort: otlp }
    - { name: query, port: 16686, targetPort: query }
---
apiVersion: apps/v1
kind: Deployment
metadata: {{- include "mcx.metadata" (list . "jaeger") | nindent 2 }}
spec:
  replicas: 1
  selector:
    matchLabels: {{- include "mcx.component" (list . "jaeger") | nindent 6 }}
  template:
    metadata:
      labels: {{- include "mcx.component" (list . "jaeger") | nindent 8 }}
      annotations:
        checksum/config: {{ .Files.Get "files/jaeger.yaml" | sha256sum | quote }}
    spec:
      {{- include "mcx.podBasics" . | nindent 6 }}
      nodeSelector: {{ toJson .Values.defaults.nodeSelector }}
      tolerations: {{ toJson .Values.defaults.tolerations }}
      containers:
        - name: jaeger
          image: {{ .Values.jaeger.image | quote }}
          args: [--config, /etc/jaeger/jaeger.yaml]
          env:
            - { name: JAEGER_LISTEN_HOST, value: 0.0.0.0 }
            - { name: MAX_TRACES, value: {{ int .Values.jaeger.maxTraces | quote }} }
          ports:
            - { name: otlp, containerPort: 4318 }
            - { name: query, containerPort: 16686 }
            - { name: probes, containerPort: 13133 }
          {{- include "mcx.probes" (list "/status" "/status") | nindent 10 }}
          {{- include "mcx.containerSecurity" . | nindent 10 }}
          resources: {{ toJson .Values.jaeger.resources }}
          volumeMounts:
            - { name: config, mountPath: /etc/jaeger, readOnly: true }
      volumes:
        - name: config
          configMap: { name: {{ include "mcx.name" . }}-jaeger }
{{- end }}
