# Holds the volume of results for kubectl cp, which cannot read from a pod that has ended. Applied by hand.
apiVersion: v1
kind: Pod
metadata:
  name: fetch
spec:
  restartPolicy: Never
  terminationGracePeriodSeconds: 1
  automountServiceAccountToken: false
  securityContext:
    runAsNonRoot: true
    runAsUser: 1000
    seccompProfile: { type: RuntimeDefault }
  containers:
    - name: fetch
      image: busybox:1.36
      command: [sleep, "86400"]
      securityContext:
        allowPrivilegeEscalation: false
        readOnlyRootFilesystem: true
        capabilities: { drop: [ALL] }
      volumeMounts:
        - { name: results, mountPath: /data, readOnly: true }
  volumes:
    - { name: results, persistentVolumeClaim: { claimName: results } }
