# Joins the shards of kubernetes-shards.yml, prints the ranking, and leaves report.html and report.json on the volume.
apiVersion: batch/v1
kind: Job
metadata:
  name: codeloop-eval-merge
spec:
  backoffLimit: 0
  template:
    spec:
      restartPolicy: Never
      automountServiceAccountToken: false
      securityContext:
        runAsNonRoot: true
        runAsUser: 1000
        fsGroup: 1000
        seccompProfile: { type: RuntimeDefault }
      containers:
        - name: merge
          image: codeloop-agents:1
          command: [sh, -ec]
          args:
            - |
              codeloop eval merge "$SUITE" "$RESULTS/shards" --store "$RESULTS/all" || [ $? != 2 ]
              codeloop eval report "$SUITE" --store "$RESULTS/all" --out "$RESULTS/report.html"
              codeloop eval report "$SUITE" --store "$RESULTS/all" --out "$RESULTS/report.json"
          env:
            - { name: SUITE, value: /suite/suite.yml }
            - { name: RESULTS, value: /results }
          securityContext:
            allowPrivilegeEscalation: false
            capabilities: { drop: [ALL] }
          volumeMounts:
            - { name: results, mountPath: /results }
      volumes:
        - name: results
          persistentVolumeClaim: { claimName: codeloop-eval }
