# Apply once markword-stress has ended. It completes only if every shard is there and the whole run passed.
apiVersion: batch/v1
kind: Job
metadata:
  name: markword-merge
spec:
  backoffLimit: 0
  template:
    spec:
      restartPolicy: Never
      containers:
        - name: merge
          image: eclipse-temurin:25.0.1_8-jdk-noble
          workingDir: /markword
          command:
            - sh
            - -c
            - exec java -jar markword.jar merge shards/* --out results
          volumeMounts:
            - {name: markword, mountPath: /markword}
      volumes:
        - name: markword
          persistentVolumeClaim: {claimName: markword}
