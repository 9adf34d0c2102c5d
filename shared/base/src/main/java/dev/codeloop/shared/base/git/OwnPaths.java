package dev.codeloop.shared.base.git;

import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The paths in a project that CodeLoop writes to. They are not part of the project's tree. */
public final class OwnPaths {
    public static final String RUNS = "artifacts/runs";
    public static final String STATE = ".codeloop/state";
    public static final String RUN_PREFIX = "run_";
    public static final int RUN_SUFFIX_LENGTH = 6;

    /** The number of digits of the epoch milliseconds in a run's id, from 2001 to 2286. */
    public static final int RUN_TIME_DIGITS = 13;

    private static final Set<String> FOLDERS_BESIDE_RUNS = Set.of("jobs", "evals", "records");
    /** The files that keep git and formatters out of our folders. */
    public static final Set<String> MARKERS = Stream.concat(
                    Stream.of(".gitignore"), FormatterSettings.FILE_NAMES.stream())
            .collect(Collectors.toUnmodifiableSet());

    private OwnPaths() {}

    /**
     * Whether CodeLoop owns the path, judged by its name alone. {@code artifacts/runs} itself does not count, since a
     * project may keep its own files there.
     *
     * @param pathFromRoot of a file or a folder, with forward slashes
     */
    public static boolean contains(String pathFromRoot) {
        if (isState(pathFromRoot)) return true;
        if (!pathFromRoot.startsWith(RUNS + "/")) return false;
        var rest = pathFromRoot.substring(RUNS.length() + 1);
        int slash = rest.indexOf('/');
        var name = slash < 0 ? rest : rest.substring(0, slash);
        return MARKERS.contains(rest) || isFolderInRuns(name);
    }

    public static boolean isFolderInRuns(String name) {
        return isRunFolder(name) || FOLDERS_BESIDE_RUNS.contains(name);
    }

    /** Stricter than {@link #isRunId}, so that a project's own {@code run_1_latest} is not taken for a run. */
    public static boolean isRunFolder(String name) {
        return name.length() == RUN_PREFIX.length() + RUN_TIME_DIGITS + 1 + RUN_SUFFIX_LENGTH && isRunId(name);
    }

    static boolean isState(String pathFromRoot) {
        return pathFromRoot.equals(STATE) || pathFromRoot.startsWith(STATE + "/");
    }

    /** Avoids a regular expression, which would take most of the time when thousands of runs are listed. */
    public static boolean isRunId(String text) {
        int divider = text.length() - RUN_SUFFIX_LENGTH - 1;
        int digits = divider - RUN_PREFIX.length();
        if (digits < 1 || digits > 18 || !text.startsWith(RUN_PREFIX) || text.charAt(divider) != '_') return false;
        for (int index = RUN_PREFIX.length(); index < text.length(); index++) {
            char letter = text.charAt(index);
            if (index != divider
                    && !(letter >= '0' && letter <= '9')
                    && !(index > divider && letter >= 'a' && letter <= 'z')) return false;
        }
        return true;
    }
}
