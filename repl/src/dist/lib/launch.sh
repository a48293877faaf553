# shellcheck shell=sh
# What the launchers of a clone and of a release share. A short analysis is mostly start-up,
# so the usual path keeps to shell built-ins where it can.

fail() {
    printf 'error: %s\n  = %s\n' "$1" "$2" >&2
    exit 2
}

# Sets $java and $java_version, or explains what is missing.
find_java() {
    if [ -n "${JAVA_HOME-}" ]; then
        java=$JAVA_HOME/bin/java
        [ -x "$java" ] ||
            fail "JAVA_HOME is $JAVA_HOME, which holds no bin/java" "Point it at Java 17 or later, or unset it."
    else
        java=$(command -v java) ||
            fail "cma needs Java 17 or later, and none was found" "Install it, and put it on PATH or set JAVA_HOME."
    fi
    real_java=$(readlink -f "$java" 2>/dev/null) || real_java=$java
    read_java_version "${real_java%/bin/java}/release"
    major=${java_version#1.}
    major=${major%%[!0-9]*}
    [ -n "$major" ] ||
        fail "cma needs Java 17 or later, and $java does not run" "Install Java, and put it on PATH or set JAVA_HOME."
    [ "$major" -ge 17 ] ||
        fail "cma needs Java 17 or later, but $java is Java $major" "Install a newer one, and point JAVA_HOME at it."
}

# Reading the release file saves starting a JVM just to ask.
read_java_version() {
    java_version=
    if [ -r "$1" ]; then
        while IFS='="' read -r key _ value _; do
            [ "$key" != JAVA_VERSION ] || java_version=$value
        done <"$1"
    fi
    [ -n "$java_version" ] || java_version=$("$java" -version 2>&1 | sed -n 's/.* version "\([^"]*\)".*/\1/p')
}

# In the C locale, or one that is not installed, Java could not open a file with an accent in its name.
prefer_utf8() {
    case ${LC_ALL:-${LC_CTYPE:-${LANG:-C}}} in
        C | POSIX | *[Uu][Tt][Ff]*)
            if [ -d /usr/lib/locale/C.utf8 ] || [ -d /usr/lib/locale/C.UTF-8 ]; then
                export LC_ALL=C.UTF-8
            fi
            ;;
    esac
}

# Sets $archive to the class archive of the jar $1 in the folder $2, making it if need be, and tells whether it can be
# used. There is one for each jar and Java. The note beside it carries the jar's time, so any other jar in that place
# gets a new one. It holds the archive's size, or the process that is making it, or "none" if this Java cannot.
# shellcheck disable=SC3013 # Every sh in use has -nt, which POSIX took up in 2024.
find_archive() {
    key=$(cksum <<END
$1 $real_java
END
    )
    archive=$2/classes-$java_version-${key%% *}.jsa
    note=$archive.size
    if ! [ "$1" -nt "$note" ] && ! [ "$note" -nt "$1" ] && { read -r state maker <"$note"; } 2>/dev/null; then
        case $state in
            none) return 1 ;;
            making) ! kill -0 "$maker" 2>/dev/null || return 1 ;;
            *) ! { [ "$(wc -c <"$archive")" -eq "$state" ]; } 2>/dev/null || return 0 ;;
        esac
    fi
    (make_archive "$1" "$2") </dev/null >/dev/null 2>&1
}

# The user's options are left out, since they may choose a collector that later runs do not have.
make_archive() {
    unset JAVA_TOOL_OPTIONS JDK_JAVA_OPTIONS _JAVA_OPTIONS
    mkdir -p "$2" && write_note "$1" "making $$" || return
    draft=$archive.$$
    trap 'rm -f "$note" "$draft" "$draft".*; exit 1' HUP INT TERM
    # Commons Math has old bytecode, which is archived only if no @ line of the list has it linked.
    "$java" -XX:TieredStopAtLevel=1 -XX:DumpLoadedClassList="$draft.all" -cp "$1" org.cmalang.repl.TrainingRun &&
        grep -v '^@.*commons/math3' "$draft.all" >"$draft.list" &&
        "$java" ${native:+"$native"} -Xshare:dump -XX:SharedClassListFile="$draft.list" -XX:SharedArchiveFile="$draft" -cp "$1" &&
        mv -f "$draft" "$archive" && size=$(wc -c <"$archive") || size=none
    rm -f "$draft" "$draft".*
    write_note "$1" "$size" && [ "$size" != none ]
}

write_note() {
    echo "$2" >"$note.$$" && touch -r "$1" "$note.$$" && mv -f "$note.$$" "$note"
}

# Sets $terminals to those of stdin, stdout and stderr that are terminals, which Java 17 cannot tell.
find_terminals() {
    terminals=
    columns=
    for stream in 0 1 2; do
        [ ! -t "$stream" ] || terminals=$terminals$stream
    done
    case $terminals in *[12]*) columns=$(stty size 2>/dev/null </dev/tty) ;; esac
}

# Whether Linux gives huge pages to those who ask. With them a new heap has far fewer page faults.
offers_huge_pages() {
    { read -r mode </sys/kernel/mm/transparent_hugepage/enabled; } 2>/dev/null && [ "$mode" = 'always [madvise] never' ]
}

# launch LAUNCHER JAR CACHE ARGUMENT...; an empty CACHE means no class archive.
launch() {
    launcher=$1
    jar=$2
    cache=$3
    shift 3
    prefer_utf8
    find_terminals
    # Unlike -jar, -cp leaves the large jar unopened for as long as all classes come from the archive.
    set -- -cp "$jar" org.cmalang.repl.Main "$@"
    # The shell's library for terminals is native code, of which Java 22 and later would warn.
    native=
    [ "$major" -lt 22 ] || native=--enable-native-access=ALL-UNNAMED
    set -f
    # shellcheck disable=SC2086 # The user's options are split at spaces.
    set -- ${CMA_JAVA_OPTS-} "$@"
    set -- -Dcma.launcher="$launcher" -Dcma.terminals="$terminals" -Dcma.columns="${columns#* }" "$@"
    if [ -n "$cache" ] && find_archive "$jar" "$cache"; then
        # Mapping the archive where it was made, not at a random address, saves rewriting every pointer in it.
        set -- -XX:SharedArchiveFile="$archive" -XX:+UnlockDiagnosticVMOptions -XX:ArchiveRelocationMode=0 "$@"
    fi
    # Java refuses to start with two collectors, so one that the user has chosen wins.
    case "${JAVA_TOOL_OPTIONS-} ${JDK_JAVA_OPTIONS-} ${_JAVA_OPTIONS-} ${CMA_JAVA_OPTS-}" in
        *+UseG1GC* | *+UseParallelGC* | *+UseZGC* | *+UseShenandoahGC* | *+UseEpsilonGC*) ;;
        *) set -- -XX:+UseSerialGC "$@" ;;
    esac
    ! offers_huge_pages || set -- -XX:+UseTransparentHugePages "$@"
    # The optimising compiler waits ten times as long as usual, so that it is not spent on the code of start-up.
    set -- -XX:Tier4InvocationThreshold=50000 -XX:Tier4MinInvocationThreshold=6000 \
        -XX:Tier4CompileThreshold=150000 -XX:Tier4BackEdgeThreshold=400000 "$@"
    # The JVM would log an archive that it cannot use on stdout, among the results.
    exec "$java" ${native:+"$native"} -XX:-UsePerfData -Xlog:disable -Dsun.misc.unsafe.memory.access=allow "$@"
}
