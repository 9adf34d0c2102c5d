package dev.codeloop.shared.engine.ecosystem;

import java.util.Set;
import java.util.stream.Stream;

/**
 * A file that a stack's tools read, such as a build file, a lock file or a test runner's configuration.
 *
 * @param glob matches a name, or the end of a path, in any folder; with a leading slash, only at the project's root
 * @param testSettings extracts the part of the file that controls the tests
 */
public record StackFile(String glob, Use use, TestSettings testSettings, Set<Trait> traits) {
    /** What a file is for. */
    public enum Use {
        /**
         * Needed to build the code, and also controls the tests. A replay takes only its test settings from the base.
         */
        BUILD,
        /**
         * A build file that mostly lists dependencies. Changing it counts as changing the code, unless test settings
         * change.
         */
        DEPENDENCIES,
        /** Only controls the tests. A replay takes the whole file from the base. */
        TEST_RUNNER,
        /** Ordinary source, in which some lines may control the tests. */
        CODE,
        /** Any other file that affects a check, such as a linter's settings. */
        OTHER
    }

    /** Further properties of a file, independent of its {@link Use}. */
    public enum Trait {
        /**
         * Left out of the tree if git ignores it, as for a generated Makefile. Without this trait, a stack's file is in
         * the tree even when ignored.
         */
        MAY_BE_IGNORED,
        /** A path in it that starts with {@code ../} names something that the build depends on. */
        MAY_POINT_OUTSIDE,
        /** It is part of the tree even inside a folder that git ignores. */
        FOUND_IN_IGNORED_FOLDERS,
        /** It fixes the versions of the project's dependencies, as a lock file does. */
        PINS_VERSIONS,
        /** It may have sections for linters and coverage tools. */
        HOLDS_LINTER_SETTINGS,
        /** It may set a coverage threshold or another limit, although it is not in a usual settings format. */
        HOLDS_THRESHOLDS,
        /** It may call another build system to compile the package's native code. */
        MAY_DRIVE_A_NATIVE_BUILD
    }

    public static StackFile build(String glob, TestSettings testSettings) {
        return new StackFile(glob, Use.BUILD, testSettings, Set.of());
    }

    /** A build file in which any line except a dependency may control the tests. */
    public static StackFile build(String glob) {
        return build(glob, BuildScript.PLAIN);
    }

    public static StackFile dependencies(String glob, TestSettings testSettings) {
        return new StackFile(glob, Use.DEPENDENCIES, testSettings, Set.of());
    }

    public static StackFile dependencies(String glob) {
        return dependencies(glob, TestSettings.NONE);
    }

    public static StackFile testRunner(String glob) {
        return new StackFile(glob, Use.TEST_RUNNER, TestSettings.NONE, Set.of());
    }

    public static StackFile lock(String glob) {
        return new StackFile(glob, Use.OTHER, TestSettings.NONE, Set.of(Trait.MAY_BE_IGNORED, Trait.PINS_VERSIONS));
    }

    public static StackFile code(String glob, TestSettings testSettings) {
        return new StackFile(glob, Use.CODE, testSettings, Set.of(Trait.MAY_BE_IGNORED));
    }

    public static StackFile other(String glob) {
        return new StackFile(glob, Use.OTHER, TestSettings.NONE, Set.of());
    }

    public StackFile with(Trait... more) {
        return new StackFile(
                glob,
                use,
                testSettings,
                Set.copyOf(Stream.concat(traits.stream(), Stream.of(more)).toList()));
    }

    public boolean has(Trait trait) {
        return traits.contains(trait);
    }

    public boolean isBuildFile() {
        return use == Use.BUILD || use == Use.DEPENDENCIES;
    }
}
