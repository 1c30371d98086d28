# shellcheck shell=bash
# Sourced by the launchers, which set JAVA_HOME, app (the folder of mateq.jar) and backends (the folder of back ends).
: "${app:?}" "${backends:?}"

java_options=(
  --enable-native-access=ALL-UNNAMED -Djava.awt.headless=true '-Dpicocli.converters.excludes=java.sql.*,java.time.*' -XX:-UsePerfData -Xlog:disable
  # Collect dead matrices before growing the heap: fresh pages cost more than a collection, in time and in memory.
  -XX:+UseG1GC -XX:MaxRAMPercentage=80 -XX:G1HeapRegionSize=2m -XX:MinHeapFreeRatio=20 -XX:MaxHeapFreeRatio=100
  -XX:-G1UseAdaptiveIHOP -XX:InitiatingHeapOccupancyPercent=85
  -XX:+UnlockExperimentalVMOptions -XX:G1ExpandByPercentOfAvailable=0 -XX:G1MixedGCLiveThresholdPercent=0
  # Deep inlining, above all of native calls, would keep the compiler busy for longer than most solves take.
  -XX:MaxInlineLevel=4 -XX:LoopOptsCount=8
  -XX:CompileCommand=quiet '-XX:CompileCommand=dontinline,org.mateq.linalg.kernel.Blas::*'
  '-XX:CompileCommand=dontinline,org.mateq.linalg.kernel.Products::*'
)
case "${MATEQ_OPTS:-} ${JAVA_TOOL_OPTIONS:-} ${JDK_JAVA_OPTIONS:-}" in
  *-Xm[sx]*) ;;
  *) java_options+=(-Xms160m) ;;
esac
if [ -e /sys/kernel/mm/transparent_hugepage ]; then
  java_options+=(-XX:+UseTransparentHugePages)
fi
# mateq runs its own threads, so OpenBLAS need not start any.
export OPENBLAS_NUM_THREADS=1

# Runs typical commands, so that Java can cache their classes and profiles and later starts are faster.
write_start_cache() {
  "$JAVA_HOME/bin/java" "${java_options[@]}" -XX:AOTCacheOutput="$app/mateq.aot" \
    -cp "$app/mateq.jar" org.mateq.cli.Rehearsal "$app" >/dev/null 2>&1
}

# Sets backend to the one that the arguments ask for, if it is installed.
find_backend() {
  local word previous=
  backend=
  for word in "$@"; do
    if [ "$previous" = --backend ]; then
      backend=$word
    elif [[ $word == --backend=* || $word == backend=* ]]; then
      backend=${word#*=}
    fi
    previous=$word
  done
  if [[ ! $backend =~ ^[a-z]+$ || ! -d $backends/$backend ]]; then
    backend=
  fi
}

launch() {
  local class_path=$app/mateq.jar
  find_backend "$@"
  if [ -n "$backend" ]; then
    class_path+=":$backends/$backend/*"
    if [ -e "$backends/$backend/java.options" ]; then
      java_options+=("@$backends/$backend/java.options")
    fi
  fi
  if [ -t 2 ]; then
    java_options+=(-Dmateq.terminal=true)
  fi
  # shellcheck disable=SC2086 # MATEQ_OPTS is a list of words
  exec "$JAVA_HOME/bin/java" "${java_options[@]}" -XX:AOTCache="$app/mateq.aot" ${MATEQ_OPTS:-} \
    -cp "$class_path" org.mateq.cli.Main "$@"
}
