#!/usr/bin/env bash
# Builds CodeLoop from the Action's own checkout. `identify` names the build, and `build` makes it unless the cache had it.
set -euo pipefail
cd "$(dirname "$0")/../.."

sources() {
  find LICENSE pom.xml .mvn ./*/pom.xml ./*/src/main shared/*/pom.xml shared/*/src/main cli/src/dist -type f | LC_ALL=C sort
}

identify() {
  local hash
  hash=$({ sources && sources | git hash-object --no-filters --stdin-paths; } | git hash-object --stdin)
  printf 'hash=%s\nhome=%s\n' "$hash" "$RUNNER_TEMP/codeloop-$hash" >>"$GITHUB_OUTPUT"
}

# In a copy, since with `uses: ./` this checkout is the project under test.
build() {
  [ ! -d "$CODELOOP_ACTION_HOME/lib" ] || return 0
  if ! command -v mvn >/dev/null; then
    echo "::error title=CodeLoop::CodeLoop needs building, and Maven was not found. Install Maven 3.8.7 or newer in an earlier step."
    exit 2
  fi
  local copy=$CODELOOP_ACTION_HOME-sources
  mkdir -p "$copy"
  sources | tar -cf - -T - | (cd "$copy" && tar -xf -)
  cd "$copy"
  # The project's own settings for Maven are not meant for this build.
  unset MAVEN_ARGS MAVEN_OPTS
  JAVA_HOME=$CODELOOP_ACTION_JAVA mvn -B -q -Dstyle.color=never -Dquick -Dmaven.test.skip=true -pl cli -am package
  mv cli/target/codeloop "$CODELOOP_ACTION_HOME"
}

case $1 in
  identify) identify ;;
  build) build ;;
  *) exit 2 ;;
esac
