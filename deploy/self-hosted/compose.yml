name: codeloop

services:
  server:
    build:
      context: ../..
      dockerfile: deploy/self-hosted/Dockerfile
    restart: unless-stopped
    ports:
      - ${CODELOOP_BIND:-127.0.0.1}:8787:8787
    env_file: .env
    environment:
      DATABASE_URL: postgres://codeloop:${POSTGRES_PASSWORD:?set it in .env}@postgres:5432/codeloop
      REDIS_URL: redis://:${REDIS_PASSWORD:?set it in .env}@redis:6379
      S3_ENDPOINT: http://minio:9000
      S3_BUCKET: codeloop
      S3_ACCESS_KEY: codeloop
      S3_SECRET_KEY: ${MINIO_PASSWORD:?set it in .env}
    cap_drop: [ALL]
    security_opt: [no-new-privileges]
    depends_on:
      postgres: { condition: service_healthy }
      redis: { condition: service_healthy }
      minio: { condition: service_healthy }

  postgres:
    image: postgres:17-alpine
    restart: unless-stopped
    environment:
      POSTGRES_USER: codeloop
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?set it in .env}
    volumes:
      - postgres:/var/lib/postgresql/data
    healthcheck:
      # Over TCP, since the first start has a passing server that listens only on a socket.
      test: [CMD, pg_isready, -h, 127.0.0.1, -U, codeloop]
      interval: 5s
      retries: 20

  # It holds only the counters of the last minute, so nothing is saved.
  redis:
    image: redis:7-alpine
    restart: unless-stopped
    environment:
      REDISCLI_AUTH: ${REDIS_PASSWORD:?set it in .env}
    command: [redis-server, --save, "", --requirepass, "${REDIS_PASSWORD:?set it in .env}"]
    healthcheck:
      test: [CMD-SHELL, redis-cli ping | grep -q PONG]
      interval: 5s
      retries: 20

  minio:
    image: ${MINIO_IMAGE:-minio/minio:RELEASE.2025-01-20T14-49-07Z}
    restart: unless-stopped
    command: [server, /data]
    environment:
      MINIO_ROOT_USER: codeloop
      MINIO_ROOT_PASSWORD: ${MINIO_PASSWORD:?set it in .env}
      MINIO_BROWSER: "off"
      MINIO_UPDATE: "off"
    volumes:
      - minio:/data
    healthcheck:
      test: [CMD, mc, ready, local]
      interval: 5s
      retries: 20

volumes:
  postgres:
  minio:
