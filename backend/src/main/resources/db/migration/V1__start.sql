-- One dialect serves H2 and PostgreSQL. Times are milliseconds since the epoch.

CREATE TABLE accounts (
  id VARCHAR(36) PRIMARY KEY,
  email VARCHAR(254) NOT NULL UNIQUE,
  password_hash VARCHAR(200) NOT NULL,
  created_ms BIGINT NOT NULL,
  plan_name VARCHAR(100) NOT NULL DEFAULT 'free',
  stripe_customer VARCHAR(255) UNIQUE
);

CREATE TABLE sessions (
  token_hash VARCHAR(64) PRIMARY KEY,
  account_id VARCHAR(36) NOT NULL REFERENCES accounts (id),
  expires_ms BIGINT NOT NULL
);

CREATE TABLE api_keys (
  id VARCHAR(36) PRIMARY KEY,
  account_id VARCHAR(36) NOT NULL REFERENCES accounts (id),
  name VARCHAR(100) NOT NULL,
  key_hash VARCHAR(64) NOT NULL UNIQUE,
  prefix VARCHAR(20) NOT NULL,
  ci BOOLEAN NOT NULL,
  repository VARCHAR(201),
  created_ms BIGINT NOT NULL
);
CREATE INDEX api_keys_of_account ON api_keys (account_id);

CREATE TABLE handshakes (
  device_hash VARCHAR(64) PRIMARY KEY,
  user_code VARCHAR(9) NOT NULL UNIQUE,
  address VARCHAR(64) NOT NULL,
  account_id VARCHAR(36) REFERENCES accounts (id),
  expires_ms BIGINT NOT NULL
);

CREATE TABLE repositories (
  name VARCHAR(201) PRIMARY KEY,
  owner_id VARCHAR(36) NOT NULL REFERENCES accounts (id),
  default_branch VARCHAR(255) NOT NULL,
  badge BOOLEAN NOT NULL DEFAULT TRUE,
  showcase BOOLEAN NOT NULL DEFAULT FALSE,
  oss_license VARCHAR(100)
);

CREATE TABLE members (
  repository VARCHAR(201) NOT NULL REFERENCES repositories (name) ON DELETE CASCADE,
  account_id VARCHAR(36) NOT NULL REFERENCES accounts (id),
  PRIMARY KEY (repository, account_id)
);

CREATE TABLE runs (
  id VARCHAR(36) PRIMARY KEY,
  repository VARCHAR(201) NOT NULL REFERENCES repositories (name),
  run_id VARCHAR(40) NOT NULL,
  project VARCHAR(255) NOT NULL,
  branch VARCHAR(255),
  commit_sha VARCHAR(64),
  head_sha VARCHAR(64),
  started_ms BIGINT NOT NULL,
  -- When the first run of its commit on its branch started.
  commit_ms BIGINT NOT NULL,
  by_ci BOOLEAN NOT NULL,
  -- Whether it speaks for its commit.
  conclusive BOOLEAN NOT NULL,
  tone VARCHAR(20) NOT NULL,
  status VARCHAR(20) NOT NULL,
  summary VARCHAR(500) NOT NULL,
  verdict TEXT NOT NULL,
  file_count INT NOT NULL,
  bytes BIGINT NOT NULL,
  manifest TEXT NOT NULL,
  gate TEXT,
  UNIQUE (repository, run_id)
);
CREATE INDEX runs_by_time ON runs (repository, started_ms DESC);
CREATE INDEX runs_for_badge ON runs (repository, project, branch, conclusive, commit_ms DESC);
CREATE INDEX runs_by_head ON runs (repository, head_sha);

CREATE TABLE run_files (
  run VARCHAR(36) NOT NULL REFERENCES runs (id) ON DELETE CASCADE,
  sha256 VARCHAR(64) NOT NULL,
  bytes BIGINT NOT NULL,
  PRIMARY KEY (run, sha256)
);

CREATE TABLE usage_batches (
  id VARCHAR(64) PRIMARY KEY
);

CREATE TABLE usage_events (
  batch VARCHAR(64) NOT NULL REFERENCES usage_batches (id),
  account_id VARCHAR(36) NOT NULL REFERENCES accounts (id),
  kind VARCHAR(40) NOT NULL,
  amount INT NOT NULL,
  project_hash VARCHAR(64) NOT NULL,
  ts_ms BIGINT NOT NULL
);
CREATE INDEX usage_of_account ON usage_events (account_id, ts_ms);
