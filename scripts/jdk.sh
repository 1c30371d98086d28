# shellcheck shell=bash
# Sourced by the project's scripts: points JAVA_HOME at a JDK 25 or later, or stops with one line.

# An unpacked archive only runs Java, and sets java_tool=java first.
: "${java_tool:=javac}"

is_jdk_25() {
  [ -x "$1/bin/$java_tool" ] && grep -qsE '^JAVA_VERSION="(2[5-9]|[3-9][0-9])' "$1/release"
}

find_jdk_25() {
  local candidate
  # MATEQ_JDK is an instruction, not a hint: nothing else is tried in its place.
  if [ -n "${MATEQ_JDK:-}" ]; then
    is_jdk_25 "$MATEQ_JDK" && JAVA_HOME=$MATEQ_JDK
    return
  fi
  for candidate in "${JAVA_HOME:-}" /usr/lib/jvm/* /usr/java/* /opt/java/* /opt/*jdk* \
    /Library/Java/JavaVirtualMachines/*/Contents/Home "${HOME:-}"/.sdkman/candidates/java/* "${HOME:-}"/.jdks/*; do
    if is_jdk_25 "$candidate"; then
      JAVA_HOME=$candidate
      return
    fi
  done
  candidate=$(readlink -f "$(command -v "$java_tool")" 2>/dev/null) || return
  is_jdk_25 "${candidate%/bin/*}" && JAVA_HOME=${candidate%/bin/*}
}

if ! find_jdk_25; then
  echo "mateq: no JDK 25 found; install one, or set MATEQ_JDK to its folder" >&2
  exit 1
fi
export JAVA_HOME
