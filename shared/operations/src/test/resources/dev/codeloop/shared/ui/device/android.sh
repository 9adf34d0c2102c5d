#!/bin/sh
# Stands in for adb, for the programs of a device, and for Maestro, by the name that it is called under.
# $DEVICE holds the device's state. A line for the device runs in a real shell, so wrong quoting shows.
app=com.example.shop
on_device() { printf '%s' "$1" | sed "s#/data/local/tmp#$DEVICE#g"; }
log() { printf '  1700000000.%03d  4242  4242 %s\n' "$(wc -l < "$DEVICE/log")" "$1" >> "$DEVICE/log"; }

case "$(basename "$0") $1" in
"adb track-devices") printf 0000; exec sleep 600 ;;
"adb devices")
  echo '* daemon not running; starting now at tcp:5037' >&2
  printf 'List of devices attached\r\n%b\r\n\r\n' "$(cat "$DEVICE/list")" ;;
"adb -s")
  verb=$3
  shift 3
  case $verb in
  shell | exec-out) PATH="$DEVICE/system:$PATH" exec sh -c "$(on_device "$*")" ;;
  pull) cp "$(on_device "$1")" "$2" ;;
  esac ;;
"cmd package")
  # As in a debug build with LeakCanary, the app has two launchers.
  match='priority=0 preferredOrder=0 match=0x108000 specificIndex=-1 isDefault=false'
  if [ ! -d "$DEVICE/app" ]; then echo 'No activities found'
  elif [ "$2" = resolve-activity ]; then printf '%s\nandroid/com.android.internal.app.ResolverActivity\n' "$match"
  else
    echo '2 activities found:'
    printf '  Activity #%d:\n    %s\n    %s\n' 0 "$match" $app/leakcanary.internal.activity.LeakLauncherActivity 1 "$match" "$app/.Main\$Home"
  fi ;;
"am force-stop" | "pm clear") rm -f "$DEVICE/running" ;;
"am start")
  case "$*" in
  *"-n $app/.Main\$Home") cp "$DEVICE/app/views.xml" "$DEVICE/views.xml"; echo home > "$DEVICE/running" ;;
  *"-d shop://cart?a=1&b=2 "*) echo cart > "$DEVICE/running" ;;
  *) echo 'Error: Activity not started, unable to resolve Intent' >&2; exit 0 ;;
  esac
  echo 'Status: ok' ;;
"pidof $app") [ -f "$DEVICE/running" ] && echo 4242 ;;
"date +%s") echo 1700000000 ;;
"logcat -d") echo '--------- beginning of main'; cat "$DEVICE/log" ;;
"dumpsys window")
  [ -f "$DEVICE/running" ] || app=com.android.launcher3
  echo "  mCurrentFocus=Window{5d1 u0 $app/$app.Main}"
  echo '    InsetsSource id=a0e10000 type=statusBars frame=[0,0][360,24] visible=true flags= sideHint=TOP' ;;
"screencap -p")
  echo '[Warning] Multiple displays were found, but no display id was specified! Defaulting to the first display found.'
  cat "$DEVICE/app/$(cat "$DEVICE/running").png" ;;
"uiautomator dump")
  if [ -f "$DEVICE/busy" ]; then echo 'ERROR: could not get idle state.' >&2
  else cp "$DEVICE/views.xml" "$2"; echo "UI hierchary dumped to: $2"; fi ;;
"input text") printf '%s' "$2" | sed 's/%s/ /g' >> "$DEVICE/typed" ;;
"input keyevent" | "input swipe") echo "$*" >> "$DEVICE/input" ;;
"input tap")
  echo "$*" >> "$DEVICE/input"
  case "$2,$3" in
  180,120) sed 's/\$0.00/$12.50/' "$DEVICE/app/views.xml" > "$DEVICE/views.xml"; log 'E Prices  : the price list is old' ;;
  180,420)
    log 'E AndroidRuntime: FATAL EXCEPTION: main'
    log "E AndroidRuntime: Process: $app, PID: 4242"
    log 'E AndroidRuntime: java.lang.IllegalStateException: no till'
    log "E AndroidRuntime: 	at $app.Till.pay(Till.kt:3)"
    rm "$DEVICE/running" ;;
  esac ;;
screenrecord*)
  # The video is whole only after an interrupt, and has a frame only where the screen changed.
  exec python3 -c '
import shutil, signal, sys
signal.pthread_sigmask(signal.SIG_BLOCK, [signal.SIGINT])
signal.signal(signal.SIGINT, print)
open(sys.argv[2], "w").close()
signal.sigwait([signal.SIGINT])
shutil.copy(*sys.argv[1:])' "$DEVICE/clip.mp4" "$1" ;;
"maestro --device")
  [ -d "$DEVICE/app" ] && [ "$2 $3 $4 $5 $6" = 'emulator-5554 test --format junit --output' ] || exit 2
  [ -n "$MAESTRO_CLI_NO_ANALYTICS" ] && [ "$MAESTRO_DISABLE_UPDATE_CHECK" = true ] || exit 2
  [ ! -f "$DEVICE/report.xml" ] || cp "$DEVICE/report.xml" "$7"
  exit "$(cat "$DEVICE/exit")" ;;
*) echo "unexpected: $0 $*" >&2; exit 127 ;;
esac
