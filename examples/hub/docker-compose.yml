# A standing hub and three sites. Each site is on a network of its own, where it can reach the hub and nothing else.
#   docker compose up --build --detach                       the hub's page is at http://127.0.0.1:8470
#   docker compose run --rm analyst sites
#   docker compose run --rm analyst submit /jobs/readmission.conf    the result lands under runs/
#   docker compose down -v                                   also removes the keys, the hub's jobs and the audits

x-image: &image
  image: ${COMPOSE_PROJECT_NAME}-admm
  pull_policy: never
  read_only: true
  tmpfs: [/tmp]
  cap_drop: [ALL]
  security_opt: ["no-new-privileges:true"]
  environment: [JAVA_OPTS]

x-service: &service
  <<: *image
  depends_on:
    setup: { condition: service_completed_successfully }
  restart: unless-stopped

services:
  # Makes the certificates, and hands the keys and runs/ to the services' user. Only that takes root.
  setup:
    <<: *image
    build:
      context: ../..
      args:
        BASE_IMAGE: ${BASE_IMAGE:-eclipse-temurin:17-jre}
    entrypoint: [bash, /setup.sh]
    user: "0:0"
    cap_add: [CHOWN, DAC_OVERRIDE, FOWNER, FSETID]
    network_mode: none
    volumes:
      - ./setup.sh:/setup.sh:ro
      - ./runs:/work/runs
      - ca:/certs/ca
      - hub-certs:/certs/hub
      - north-certs:/certs/north
      - south-certs:/certs/south
      - east-certs:/certs/east
      - study-team-certs:/certs/study-team

  hub:
    <<: *service
    # The page has no login, so it listens only on the operator's network.
    command: [serve, /config/hub.conf, "--dashboard=dashboard:8470"]
    ports: ["127.0.0.1:${DASHBOARD_PORT:-8470}:8470"]
    networks:
      operator: { aliases: [dashboard] }
      north: {}
      south: {}
      east: {}
      study-team: {}
    # Settings are mounted as folders, or a file that an editor replaces would not change in the container.
    volumes:
      - ./hub:/config:ro
      - hub-certs:/certs:ro
      - hub-state:/work/runs

  north:
    <<: *service
    command: [serve, /config/site.conf]
    networks: [north]
    volumes:
      - ./north:/config:ro
      - ../../config/examples/synthetic/north.csv:/data/north.csv:ro
      - north-certs:/certs:ro
      - north-state:/work/runs

  south:
    <<: *service
    command: [serve, /config/site.conf]
    networks: [south]
    volumes:
      - ./south:/config:ro
      - ../../config/examples/synthetic/south.csv:/data/south.csv:ro
      - south-certs:/certs:ro
      - south-state:/work/runs

  east:
    <<: *service
    command: [serve, /config/site.conf]
    networks: [east]
    volumes:
      - ./east:/config:ro
      - ../../config/examples/synthetic/east.csv:/data/east.csv:ro
      - east-certs:/certs:ro
      - east-state:/work/runs

  # Runs one command against the hub.
  analyst:
    <<: *image
    profiles: [analyst]
    entrypoint: [bash, -c, 'umask 002 && exec /opt/admm/bin/admm "$$@" --hub hub:8443 --tls /certs', admm]
    networks: [study-team]
    volumes:
      - ./study-team:/jobs:ro
      - study-team-certs:/certs:ro
      - ./runs:/work/runs

networks:
  operator:
  north: { internal: true }
  south: { internal: true }
  east: { internal: true }
  study-team: { internal: true }

volumes:
  ca:
  hub-certs:
  hub-state:
  north-certs:
  north-state:
  south-certs:
  south-state:
  east-certs:
  east-state:
  study-team-certs:
