# A broker and its runners on one machine. See docs/cluster.md.
#   export CHROMACELL_USER="$(id -u):$(id -g)"
#   docker compose -f infra/compose.yaml up --build --detach --scale trial-runner=4
name: chromacell

x-chromacell: &chromacell
  image: chromacell
  # The run and its runners write the same result folder, so they are one user, in the folder from which Compose is called.
  user: ${CHROMACELL_USER:-1000:1000}
  volumes: ["${PWD}:/data"]
  init: true
  read_only: true
  tmpfs: [/tmp]
  cap_drop: [ALL]
  security_opt: ["no-new-privileges:true"]
  environment:
    NATS_URL: nats://nats:4222
    NATS_USER: chromacell
    NATS_PASSWORD: &password ${NATS_PASSWORD:?Set NATS_PASSWORD to letters and digits that start with a letter}
  depends_on:
    nats: { condition: service_healthy }

services:
  nats:
    image: nats:2.15-alpine
    command: [nats-server, --config, /etc/chromacell/single.conf]
    restart: unless-stopped
    environment:
      BROKER_LISTEN: 0.0.0.0:4222
      BROKER_MONITOR: 127.0.0.1:8222
      BROKER_STORE: /data
      NATS_PASSWORD: *password
    ports: ["${BROKER_PUBLISH:-127.0.0.1:4222}:4222"]
    volumes: ["./nats:/etc/chromacell:ro", "broker:/data"]
    healthcheck:
      test: [CMD, wget, -q, -O, /dev/null, "http://127.0.0.1:8222/healthz"]
      interval: 5s
      retries: 12

  trial-runner:
    <<: *chromacell
    build: { context: .., dockerfile: infra/Dockerfile }
    command: [serve, --results-root=/data]
    restart: unless-stopped

  # Any command:
  #   docker compose -f infra/compose.yaml run --rm cli run paper.yaml --folder paper --runners 0
  cli:
    <<: *chromacell
    profiles: [cli]

volumes:
  broker:
