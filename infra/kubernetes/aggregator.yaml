# Runs campaign.yaml of the ConfigMap "campaign". A pod that replaces a lost one resumes from the result folder.
apiVersion: batch/v1
kind: Job
metadata:
  name: aggregator
spec:
  backoffLimit: 6
  podFailurePolicy:
    rules:
      # An eviction is no fault of the run, and is not counted.
      - action: Ignore
        onPodConditions: [{ type: DisruptionTarget, status: "True" }]
      # Bad input, which another try cannot mend.
      - action: FailJob
        onExitCodes: { operator: In, values: [2] }
  template:
    metadata:
      labels: { app: aggregator }
    spec:
      restartPolicy: Never
      automountServiceAccountToken: false
      securityContext:
        runAsNonRoot: true
        fsGroup: 1000
        fsGroupChangePolicy: OnRootMismatch
        seccompProfile: { type: RuntimeDefault }
      # Most drivers ignore fsGroup on a ReadWriteMany volume, whose top folder then belongs to root.
      initContainers:
        - name: own-results
          image: chromacell
          # Storage that chooses owners itself refuses this. If the run cannot write either, it says so.
          command: [sh, -c, "chown 1000:1000 /data || true"]
          workingDir: /
          securityContext:
            runAsNonRoot: false
            runAsUser: 0
            allowPrivilegeEscalation: false
            readOnlyRootFilesystem: true
            capabilities: { drop: [ALL], add: [CHOWN] }
          volumeMounts:
            - { name: results, mountPath: /data }
      containers:
        - name: aggregator
          image: chromacell
          args: [run, /campaign/campaign.yaml, --folder=/data/results, --runners=0, --log-format=json]
          env:
            - { name: NATS_URL, value: "nats://nats:4222" }
            - { name: NATS_USER, value: chromacell }
            - name: NATS_PASSWORD
              valueFrom:
                secretKeyRef: { name: nats, key: password }
          resources:
            requests: { cpu: "2", memory: 2Gi }
            limits: { memory: 4Gi }
          securityContext:
            allowPrivilegeEscalation: false
            readOnlyRootFilesystem: true
            capabilities: { drop: [ALL] }
          volumeMounts:
            - { name: campaign, mountPath: /campaign }
            - { name: results, mountPath: /data }
            # For the socket on which a run answers queries.
            - { name: tmp, mountPath: /tmp }
      volumes:
        - { name: campaign, configMap: { name: campaign } }
        - { name: results, persistentVolumeClaim: { claimName: results } }
        - { name: tmp, emptyDir: {} }
---
apiVersion: v1
kind: PersistentVolumeClaim
metadata:
  name: results
spec:
  # The runners write here too, so name a storageClassName that many nodes can mount, and that has file locks.
  accessModes: [ReadWriteMany]
  resources:
    # chromacell run --dry-run estimates the results' size.
    requests: { storage: 50Gi }
