#!/bin/sh
# Stands in for `xcrun simctl`. $DEVICE holds the simulator's state.
case "$2 $4" in
"list --json")
  cat <<JSON
{ "devices": {
  "com.apple.CoreSimulator.SimRuntime.watchOS-11-0": [{ "udid": "W1", "name": "Watch", "state": "Booted", "isAvailable": true }],
  "com.apple.CoreSimulator.SimRuntime.iOS-18-0": [
    { "udid": "A0", "name": "iPad", "state": "Shutdown", "isAvailable": true },
    { "udid": "B1", "name": "iPhone 16", "state": "$(cat "$DEVICE/state")", "isAvailable": true }] } }
JSON
  ;;
"terminate "*) rm "$DEVICE/running" 2>/dev/null || { echo 'found nothing to terminate' >&2; exit 3; } ;;
"status_bar "*) echo "$4" > "$DEVICE/status_bar" ;;
"launch B1")
  [ -d "$DEVICE/app" ] || { echo 'An error was encountered processing the command (domain=FBSOpenApplicationServiceErrorDomain, code=4)' >&2; exit 4; }
  printf '%s: %s\r\n' "$5" $$
  echo home > "$DEVICE/running"
  while [ "$(cat "$DEVICE/running")" != pay ]; do sleep 0.05; done
  printf 'Shop/Till.swift:2: Fatal error: no till\r\n'
  rm "$DEVICE/running" ;;
"spawn launchctl")
  printf 'PID\tStatus\tLabel\n'
  [ ! -f "$DEVICE/running" ] || printf '501\t0\tUIKitApplication:com.example.shop[1a2b][rb-legacy]\n' ;;
"openurl shop://"*)
  screen=${4#shop://}
  echo "${screen%%\?*}" > "$DEVICE/running"
  while grep -qs pay "$DEVICE/running"; do sleep 0.05; done ;;
"io screenshot") cp "$DEVICE/app/$(cat "$DEVICE/running").png" "$6" && echo "Wrote screenshot to: $6" >&2 ;;
"io recordVideo")
  exec python3 -c '
import shutil, signal, sys
signal.pthread_sigmask(signal.SIG_BLOCK, [signal.SIGINT])
signal.signal(signal.SIGINT, print)
print("Recording started", file=sys.stderr, flush=True)
signal.sigwait([signal.SIGINT])
shutil.copy(*sys.argv[1:])' "$DEVICE/clip.mp4" "$7" ;;
*) echo "unexpected: $*" >&2; exit 64 ;;
esac
