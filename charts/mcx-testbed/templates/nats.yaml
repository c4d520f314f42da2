{{- if not .Values.nats.external.url -}}
apiVersion: v1
kind: ConfigMap
metadata: {{- include "mcx.metadata" (list . "nats") | nindent 2 }}
data:
  nats.conf: |
    authorization { user: mcx, password: $QUOTED_PASSWORD }
---
apiVersion: v1
kind: Service
metadata: {{- include "mcx.metadata" (list . "nats") | nindent 2 }}
spec:
  selector: {{- include "mcx.component" (list . "nats") | nindent 4 }}
  ports:
    - { name: client, port: 4222, targetPort: client }
---
apiVersion: apps/v1
kind: StatefulSet
metadata: {{- include "mcx.metadata" (list . "nats") | nindent 2 }}
spec:
  serviceName: {{ include "mcx.name" . }}-nats
  replicas: 1
  selector:
    matchLabels: {{- include "mcx.component" (list . "nats") | nindent 6 }}
  template:
    metadata:
      labels: {{- include "mcx.component" (list . "nats") | nindent 8 }}
    spec:
      {{- include "mcx.podBasics" . | nindent 6 }}
      nodeSelector: {{ toJson .Values.defaults.nodeSelector }}
      tolerations: {{ toJson .Values.defaults.tolerations }}
      containers:
        - name: nats
          image: {{ .Values.nats.image | quote }}
          args: [--config, /etc/nats/nats.conf, --jetstream, --store_dir, /data, --addr, 0.0.0.0, --port, "4222", --http_port, "8222"]
          env:
            {{- include "mcx.secretVariable" (list . "PASSWORD" "nats-password") | nindent 12 }}
            # NATS parses a variable's value, and would take one that starts with a digit for a number.
            - { name: QUOTED_PASSWORD, value: "'$(PASSWORD)'" }
          ports:
            - { name: client, containerPort: 4222 }
            - { name: probes, containerPort: 8222 }
          {{- include "mcx.probes" (list "/healthz?js-enabled-only=true" "/healthz") | nindent 10 }}
          {{- include "mcx.containerSecurity" . | nindent 10 }}
          resources: {{ toJson .Values.nats.resources }}
          volumeMounts:
            - { name: config, mountPath: /etc/nats, readOnly: true }
            - { name: data, mountPath: /data }
      volumes:
        - name: config
          configMap: { name: {{ include "mcx.name" . }}-nats }
  volumeClaimTemplates:
    - metadata: { name: data }
      spec:
        accessModes: [ReadWriteOnce]
        {{- with .Values.nats.storage.className }}
        storageClassName: {{ quote . }}
        {{- end }}
        resources:
          requests: { storage: {{ .Values.nats.storage.size | quote }} }
{{- end }}
