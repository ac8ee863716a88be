# One node on SQLite:       docker compose up --detach
# Two nodes on PostgreSQL:  PATHFLEET_DB_PASSWORD=... docker compose --profile cluster up --detach node1 node2
#
# The ports are plain HTTP, so they are published on loopback only. docs/deployment.md shows how to add HTTPS.

# Each service has an image name of its own, since two builds of one name at once collide. They share every layer.
x-node: &node
  pull_policy: build
  build:
    context: .
    dockerfile: deploy/Dockerfile
  restart: unless-stopped
  read_only: true
  tmpfs: [/tmp]
  cap_drop: [ALL]
  security_opt: ["no-new-privileges:true"]
  # A stopping node finishes the hosts it is writing.
  stop_grace_period: 200s

x-cluster-node: &cluster-node
  <<: *node
  profiles: [cluster]
  depends_on:
    postgres:
      condition: service_healthy
  environment:
    PathFleet__Database__Provider: postgres
    PathFleet__Database__ConnectionString: Host=postgres;Database=pathfleet;Username=pathfleet
    PGPASSWORD: ${PATHFLEET_DB_PASSWORD:-}
    PathFleet__Web__PublicUrl: http://localhost:5081

services:
  pathfleet:
    <<: *node
    image: pathfleet
    ports: ["127.0.0.1:5080:8080"]
    volumes: ["data:/data"]
    environment:
      PathFleet__Web__PublicUrl: http://localhost:5080

  node1:
    <<: *cluster-node
    image: pathfleet-node1
    ports: ["127.0.0.1:5081:8080"]
    volumes: ["node1:/data"]

  node2:
    <<: *cluster-node
    image: pathfleet-node2
    ports: ["127.0.0.1:5082:8080"]
    volumes: ["node2:/data"]

  postgres:
    image: postgres:15
    profiles: [cluster]
    restart: unless-stopped
    environment:
      POSTGRES_USER: pathfleet
      # With none given, PostgreSQL refuses to start: there is no default password.
      POSTGRES_PASSWORD: ${PATHFLEET_DB_PASSWORD:-}
    volumes: ["postgres:/var/lib/postgresql/data"]
    healthcheck:
      test: ["CMD", "pg_isready", "--host", "127.0.0.1", "--username", "pathfleet"]
      interval: 5s
      retries: 12

volumes:
  data:
  node1:
  node2:
  postgres:
