# The team server's companions. PostgreSQL is started by .ci/run, and the other two by the tests.
ls /usr/lib/postgresql/*/bin/initdb >/dev/null 2>&1 || apt_install postgresql
need redis-server redis-server

# Debian has neither of these.
command -v micromamba >/dev/null || { echo "micromamba is needed, for MinIO and Compose" >&2; exit 1; }
micromamba create -q -y -p "$PWD/server" -c conda-forge minio-server docker-compose
ln -sf "$PWD/server/bin/minio" "$PWD/server/bin/docker-compose" bin/
