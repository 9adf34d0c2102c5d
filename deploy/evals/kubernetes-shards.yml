# Runs an evaluation suite in four shards. When this Job is complete, apply kubernetes-merge.yml.
# The image is yours: it needs codeloop, the agents, the fixtures' toolchains, and the suite under /suite.
apiVersion: v1
kind: PersistentVolumeClaim
metadata:
  name: codeloop-eval
spec:
  accessModes: [ReadWriteMany]
  resources:
    requests:
      storage: 10Gi
---
apiVersion: batch/v1
kind: Job
metadata:
  name: codeloop-eval
spec:
  completionMode: Indexed
  # SHARDS below must be the same number.
  completions: 4
  parallelism: 4
  # A pod that is started again resumes from the volume, and pays for no attempt twice.
  backoffLimitPerIndex: 2
  podFailurePolicy:
    rules:
      - action: FailJob
        onExitCodes: { operator: In, values: [2] }
      - action: Ignore
        onPodConditions: [{ type: DisruptionTarget }]
  template:
    spec:
      restartPolicy: Never
      # The agents run as this pod.
      automountServiceAccountToken: false
      securityContext:
        runAsNonRoot: true
        runAsUser: 1000
        fsGroup: 1000
        seccompProfile: { type: RuntimeDefault }
      containers:
        - name: shard
          image: codeloop-agents:1
          command: [sh, -c]
          # 1 and 3 are results, which the merge reports. The trap passes on a request to stop.
          args:
            - |
              codeloop eval run "$SUITE" --shard "$((JOB_COMPLETION_INDEX + 1))/$SHARDS" --store "$RESULTS/shards/$JOB_COMPLETION_INDEX" &
              trap 'kill $!; wait; exit 143' TERM
              wait $!
              status=$?
              case $status in 1 | 3) exit 0 ;; *) exit $status ;; esac
          env:
            - { name: SHARDS, value: "4" }
            - { name: SUITE, value: /suite/suite.yml }
            - { name: RESULTS, value: /results }
          envFrom:
            - secretRef: { name: agent-keys, optional: true }
          resources:
            requests: { cpu: "1", memory: 2Gi }
            limits: { memory: 4Gi }
          securityContext:
            allowPrivilegeEscalation: false
            capabilities: { drop: [ALL] }
          volumeMounts:
            - { name: results, mountPath: /results }
      volumes:
        - name: results
          persistentVolumeClaim: { claimName: codeloop-eval }
