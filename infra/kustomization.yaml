# kubectl apply -k infra. It stands above kubernetes/ because Kustomize reads no file outside its own folder.
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
namespace: chromacell
resources:
  - kubernetes/nats.yaml
  - kubernetes/trial-runner.yaml
  - kubernetes/aggregator.yaml
configMapGenerator:
  - name: nats
    files: [nats/single.conf]
images:
  # Where you pushed the image.
  - name: chromacell
    newName: registry.example.com/chromacell
    newTag: 0.3.0
