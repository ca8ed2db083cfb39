# Part of bin/admm. Most of a short run is the loading of classes, so the first use rehearses an example and has Java
# archive the classes that it loaded. Whatever goes wrong here only leaves start-up slower.
# shellcheck shell=bash disable=SC2154

# Adds the archive to `options`, after making it if the command is worth the wait.
use_class_archive() {
  local cache=${ADMM_CACHE:-$home/cache} sum archive
  [[ $cache != off ]] || return 0
  if [[ -z ${ADMM_CACHE:-} && ! (-O $home && -w $home) ]]; then
    [[ -n ${XDG_CACHE_HOME:-${HOME:-}} ]] || return 0
    cache=${XDG_CACHE_HOME:-$HOME/.cache}/admm
  fi

  # Java compares only the jars' sizes and dates, and a reproducible build gives every jar the same date.
  sum=$(cksum - "$home"/lib/admm-*.jar <<<"$classpath $java_home ${options[*]}" | cksum) || return 0
  # A cluster loads twice the classes, and gets an archive of its own.
  archive=$cache/java$version-$jvms-${sum%% *}.jsa

  if ! is_current "$archive"; then
    case " $* " in
    *" --help "* | *" -h "* | *" --version "* | *" -V "*) return 0 ;;
    " run "* | " node "* | " rate "* | " check "*) make_class_archive "$archive" "$jvms" || true ;;
    esac
  fi
  if [[ -s $archive ]] && is_current "$archive"; then
    options+=("-XX:SharedArchiveFile=$archive" '-Xlog:cds*=off:stderr')
  fi
}

is_current() {
  local file
  [[ -r $1 ]] || return 1
  for file in "$home"/lib/*.jar "$java_home/lib/modules"; do
    [[ ! $file -nt $1 ]] || return 1
  done
}

# The folder `work` is the lock: of starts at the same time one makes the archive, and the others go without.
make_class_archive() {
  local archive=$1 jvms=$2 cache=${1%/*} work=$1.work file failure
  mkdir -p "$cache" 2>/dev/null || return
  find "$cache" -maxdepth 1 \( -name 'java*.jsa.work' -mmin +10 -o -name 'java*.jsa' -mtime +30 \) \
    -exec rm -rf {} + 2>/dev/null
  mkdir "$work" 2>/dev/null || return
  trap '{ kill -KILL "${!:-}"; wait; } 2>/dev/null; rm -rf "$work"; echo Interrupted. >&2; exit 130' INT TERM HUP
  [[ ! -t 2 ]] || echo "Preparing a quicker start. This happens once." >&2

  # An empty archive records a failure, so that it is not tried again at every start.
  rehearse -XX:TieredStopAtLevel=1 "-XX:DumpLoadedClassList=$work/classes" -cp "$classpath" "$MAIN" \
    run "$home/examples/clinics.conf" --jvms "$jvms" --out "$work/run" &&
    rehearse -Xshare:dump "-XX:SharedClassListFile=$work/classes" "-XX:SharedArchiveFile=$work/archive" -cp "$classpath" ||
    { failure=$? && rm -f "$work/archive" && ((failure < 128)) && : >"$work/archive"; } 2>/dev/null
  if [[ -e $work/archive ]]; then
    # A jar dated in the future would otherwise look new at every start.
    for file in "$home"/lib/*.jar "$java_home/lib/modules"; do
      [[ ! $file -nt $work/archive ]] || touch -r "$file" "$work/archive"
    done
    mv -f "$work/archive" "$archive"
  fi
  rm -rf "$work"
  trap - INT TERM HUP
}

# In the background, as bash runs no trap while it waits for a command in the foreground.
rehearse() {
  "$java" "${options[@]}" "$@" </dev/null >/dev/null 2>&1 &
  wait $! 2>/dev/null
}
