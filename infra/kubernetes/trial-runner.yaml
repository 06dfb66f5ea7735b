# It names no replicas, as KEDA sets them.
apiVersion: apps/v1
kind: Deployment
metadata:
  name: trial-runner
spec:
  selector:
    matchLabels: { app: trial-runner }
  template:
    metadata:
      labels: { app: trial-runner }
      annotations:
        prometheus.io/scrape: "true"
        prometheus.io/port: "9464"
    spec:
      automountServiceAccountToken: false
      securityContext:
        runAsNonRoot: true
        fsGroup: 1000
        # Otherwise each new runner would first walk every file of the results.
        fsGroupChangePolicy: OnRootMismatch
        seccompProfile: { type: RuntimeDefault }
      containers:
        - name: trial-runner
          image: chromacell
          args: [serve, --threads=1, --results-root=/data, "--metrics=0.0.0.0:9464", --log-format=json]
          env:
            - { name: NATS_URL, value: "nats://nats:4222" }
            - { name: NATS_USER, value: chromacell }
            - name: NATS_PASSWORD
              valueFrom:
                secretKeyRef: { name: nats, key: password }
          ports:
            - { name: metrics, containerPort: 9464 }
          # Not /healthz, which fails while the broker is away: a restart would not bring that back.
          livenessProbe:
            httpGet: { path: /livez, port: metrics }
            initialDelaySeconds: 15
            timeoutSeconds: 5
          readinessProbe:
            httpGet: { path: /healthz, port: metrics }
            timeoutSeconds: 5
          resources:
            requests: { cpu: "1", memory: 512Mi }
            limits: { memory: 1Gi }
          securityContext:
            allowPrivilegeEscalation: false
            readOnlyRootFilesystem: true
            capabilities: { drop: [ALL] }
          volumeMounts:
            - { name: results, mountPath: /data }
      volumes:
        - { name: results, persistentVolumeClaim: { claimName: results } }
---
apiVersion: keda.sh/v1alpha1
kind: ScaledObject
metadata:
  name: trial-runner
spec:
  scaleTargetRef: { name: trial-runner }
  minReplicaCount: 0
  maxReplicaCount: 64
  pollingInterval: 10
  cooldownPeriod: 120
  triggers:
    - type: nats-jetstream
      metadata:
        natsServerMonitoringEndpoint: nats.chromacell.svc.cluster.local:8222
        account: $G
        stream: CHROMACELL_V2_ORDERS
        consumer: model-2-direct
        # The same as --threads. A run keeps two batches in flight for each thread, so the pool doubles while it has work.
        lagThreshold: "1"
