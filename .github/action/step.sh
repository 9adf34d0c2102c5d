#!/usr/bin/env bash
# Turns the Action's inputs into one call of `codeloop`.
set -euo pipefail

# Not through bin/codeloop, which would take the project's Java. JAVA_HOME and PATH stay the project's.
codeloop() {
  local jars=$CODELOOP_ACTION_HOME/lib/\*
  case $RUNNER_OS in
    # Without the semicolon, java.exe expands the star into several arguments.
    Windows) jars="$(cygpath -w "$CODELOOP_ACTION_HOME")\\lib\\*;" ;;
    # Under a container's C locale the JVM cannot open a path with an accent. The checks get the caller's back.
    Linux) export CODELOOP_CALLER_LC_ALL=${LC_ALL:-} LC_ALL=C.UTF-8 ;;
  esac
  # JDK 17 encodes a child's arguments in its default charset, and _JAVA_OPTIONS overrides our flag for that.
  case ${_JAVA_OPTIONS:-} in
    *.encoding=*)
      export CODELOOP_CALLER_JAVA_OPTIONS=$_JAVA_OPTIONS
      export _JAVA_OPTIONS="$_JAVA_OPTIONS -Dfile.encoding=UTF-8 -Dsun.jnu.encoding=UTF-8"
      ;;
  esac
  # shellcheck disable=SC2086 # the options are meant to be split
  "$CODELOOP_ACTION_JAVA/bin/java" -XX:TieredStopAtLevel=1 -XX:+UseSerialGC -Dfile.encoding=UTF-8 ${CODELOOP_JAVA_OPTS:-} \
    -cp "$jars" dev.codeloop.cli.Main "$@" --project="$INPUT_PROJECT"
}

# is_on NAME VALUE
is_on() {
  case $2 in
    true | True | TRUE) return 0 ;;
    false | False | FALSE) return 1 ;;
  esac
  echo "::error title=CodeLoop::The input '$1' must be true or false."
  exit 2
}

# A failed gate does not end the job here, as a label may yet waive what failed it.
check() {
  local arguments=(--base="$INPUT_BASE") pause status=0
  [ -z "$INPUT_PRESET" ] || arguments+=(--preset="$INPUT_PRESET")
  if is_on install "$INPUT_INSTALL"; then arguments+=(--install); fi
  # Until this word comes again, the runner obeys nothing in the log.
  pause=$(od -An -N16 -tx1 /dev/urandom | tr -d ' \n')
  echo "::stop-commands::$pause"
  codeloop github check "${arguments[@]}" 2>&1 || status=$?
  printf '\n::%s::\n' "$pause"
  [ "$status" -le 1 ] || exit "$status"
}

# The run is always named: the latest one could be another job's.
publish() {
  local arguments=("${INPUT_RUN:---no-verdict}" --name="$INPUT_NAME" --comment-author="$INPUT_AUTHOR" --waiver-label="$INPUT_LABEL")
  case $INPUT_BADGE in
    true | True | TRUE) arguments+=(--badge-branch=badges) ;;
    false | False | FALSE) ;;
    *) arguments+=(--badge-branch="$INPUT_BADGE") ;;
  esac
  is_on comment "$INPUT_COMMENT" || arguments+=(--no-comment)
  codeloop github "${arguments[@]}"
}

share() {
  local arguments=("$INPUT_RUN" --name="$INPUT_NAME")
  if is_on server-artifacts "$INPUT_ARTIFACTS"; then arguments+=(--artifacts); fi
  codeloop publish "${arguments[@]}"
}

case $1 in
  fetch-base) codeloop github fetch-base ;;
  check) check ;;
  publish) publish ;;
  share) share ;;
  *) exit 2 ;;
esac
