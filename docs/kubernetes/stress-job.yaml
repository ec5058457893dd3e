# One shard for each index. The claim "markword" is a ReadWriteMany volume that holds markword.jar.
apiVersion: batch/v1
kind: Job
metadata:
  name: markword-stress
spec:
  completionMode: Indexed
  completions: 4 # keep SHARDS the same
  parallelism: 4
  activeDeadlineSeconds: 1800
  # A retry could hide a rare failure, so a failed shard stays failed while the others finish.
  backoffLimitPerIndex: 0
  # An evicted pod says nothing about the lock, and runs again, unless it had found a failure.
  podFailurePolicy:
    rules:
      - action: Ignore
        onPodConditions:
          - {type: DisruptionTarget, status: "True"}
  template:
    spec:
      restartPolicy: Never
      # merge refuses shards from different architectures.
      nodeSelector:
        kubernetes.io/arch: amd64
      containers:
        - name: stress
          image: eclipse-temurin:25.0.1_8-jdk-noble
          workingDir: /markword
          env:
            - {name: SHARDS, value: "4"}
            - {name: BUDGET, value: 5m}
            - {name: FILTER, value: "."}
          # Indexes count from 0 and shards from 1. With exec, SIGTERM reaches markword, which saves its results.
          command:
            - sh
            - -c
            - |
              shard=$((JOB_COMPLETION_INDEX + 1))
              if grep -Eqs '"status" *: *"(failed|error)"' "shards/$shard/results.json"; then
                echo "Shard $shard had found a failure before its pod was started again. Its results stay."
                exit 1
              fi
              exec java -jar markword.jar run -t "$FILTER" --budget "$BUDGET" --shard "$shard/$SHARDS" --out "shards/$shard"
          # Equal, whole numbers get CPUs of their own under the static CPU manager policy.
          resources:
            requests: {cpu: "4", memory: 4Gi}
            limits: {cpu: "4", memory: 4Gi}
          volumeMounts:
            - {name: markword, mountPath: /markword}
      volumes:
        - name: markword
          persistentVolumeClaim: {claimName: markword}
