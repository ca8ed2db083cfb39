# A container for each node of ./config/examples/compose.conf, talking in mutual TLS.
#   docker compose up --build    the result lands under runs/; the live page is at http://127.0.0.1:8470
#   docker compose down -v       also removes the other nodes' checkpoints

x-image: &image
  image: ${COMPOSE_PROJECT_NAME}-admm
  pull_policy: never
  read_only: true
  tmpfs: [/tmp]
  cap_drop: [ALL]
  security_opt: ["no-new-privileges:true"]

x-node: &node
  <<: *image
  depends_on:
    setup: { condition: service_completed_successfully }
  # Only a crash fails a container. A run that ended otherwise says so in its log and in result.json.
  restart: on-failure:10
  stop_grace_period: 30s
  environment: [JAVA_OPTS]
  healthcheck:
    test: [CMD, /opt/admm/lib/container.sh, health, "8470"]
    interval: 10s
    timeout: 10s
    start_period: 2m

services:
  # Makes the certificates that are missing, and hands the keys and runs/ to the nodes' user.
  # Only that takes root. It has no network and no data, and ends before a node starts.
  setup:
    <<: *image
    build:
      context: .
      args:
        BASE_IMAGE: ${BASE_IMAGE:-eclipse-temurin:17-jre}
        PACKAGE: cli/target/home
    command: [setup]
    user: "0:0"
    cap_add: [CHOWN, DAC_OVERRIDE, FOWNER, FSETID]
    network_mode: none
    volumes:
      - ./config/examples/compose.conf:/job/job.conf:ro
      - ./config/examples/certs:/job/certs
      - ./runs:/work/runs

  coordinator:
    <<: *node
    command: [node, /job/job.conf, --name=coordinator, --rate=/job/rate.json, --dashboard=0.0.0.0:8470]
    ports: ["127.0.0.1:${DASHBOARD_PORT:-8470}:8470"]
    volumes:
      - ./config/examples/compose.conf:/job/job.conf:ro
      - ./config/examples/certs/coordinator:/job/certs/coordinator:ro
      - ./cli/target/compose-rate.json:/job/rate.json:ro
      - ./runs:/work/runs

  head-1:
    <<: *node
    command: [node, /job/job.conf, --name=head-1, --dashboard=127.0.0.1:8470]
    volumes:
      - ./config/examples/compose.conf:/job/job.conf:ro
      - ./config/examples/certs/head-1:/job/certs/head-1:ro
      - head-1-state:/work/runs

  head-2:
    <<: *node
    command: [node, /job/job.conf, --name=head-2, --dashboard=127.0.0.1:8470]
    volumes:
      - ./config/examples/compose.conf:/job/job.conf:ro
      - ./config/examples/certs/head-2:/job/certs/head-2:ro
      - head-2-state:/work/runs

  east:
    <<: *node
    command: [node, /job/job.conf, --name=east, --dashboard=127.0.0.1:8470]
    volumes:
      - ./config/examples/compose.conf:/job/job.conf:ro
      - ./config/examples/certs/east:/job/certs/east:ro
      - ./config/examples/synthetic/east.csv:/job/synthetic/east.csv:ro
      - east-state:/work/runs

  north:
    <<: *node
    command: [node, /job/job.conf, --name=north, --dashboard=127.0.0.1:8470]
    volumes:
      - ./config/examples/compose.conf:/job/job.conf:ro
      - ./config/examples/certs/north:/job/certs/north:ro
      - ./config/examples/synthetic/north.csv:/job/synthetic/north.csv:ro
      - north-state:/work/runs

  south:
    <<: *node
    command: [node, /job/job.conf, --name=south, --dashboard=127.0.0.1:8470]
    volumes:
      - ./config/examples/compose.conf:/job/job.conf:ro
      - ./config/examples/certs/south:/job/certs/south:ro
      - ./config/examples/synthetic/south.csv:/job/synthetic/south.csv:ro
      - south-state:/work/runs

  west:
    <<: *node
    command: [node, /job/job.conf, --name=west, --dashboard=127.0.0.1:8470]
    volumes:
      - ./config/examples/compose.conf:/job/job.conf:ro
      - ./config/examples/certs/west:/job/certs/west:ro
      - ./config/examples/synthetic/west.csv:/job/synthetic/west.csv:ro
      - west-state:/work/runs

volumes:
  head-1-state:
  head-2-state:
  east-state:
  north-state:
  south-state:
  west-state:
