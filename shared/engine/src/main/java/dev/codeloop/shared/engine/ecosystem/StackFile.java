package dev.codeloop.shared.engine.ecosystem;

import java.util.Set;
import java.util.stream.Stream;

/**
 * A file that means something to a stack's tools.
 *
 * @param glob a name, or the end of a path, in any folder. One that starts with a slash lies at the project's root.
 * @param testSettings the part of it that steers the tests
 */
public record StackFile(String glob, Use use, TestSettings testSettings, Set<Trait> traits) {
    /** What a file is for. */
    public enum Use {
        /** The code needs it, and it steers the tests too. A replay takes only its test settings from the base. */
        BUILD,
        /** A build file that mostly lists dependencies. A change to it is one to the code, unless it touches test settings. */
        DEPENDENCIES,
        /** It does nothing but steer the tests. A replay takes it whole from the base. */
        TEST_RUNNER,
        /** Ordinary source, in which a line may steer the tests. */
        CODE,
        /** Anything else that a check obeys, such as a linter's settings. */
        OTHER
    }

    /** What else is true of a file. */
    public enum Trait {
        /** Git may rightly ignore it, as it does a generated Makefile. Any other file of a stack is part of the tree even then. */
        MAY_BE_IGNORED,
        /** A path in it that starts with {@code ../} leads to something that the build depends on. */
        MAY_POINT_OUTSIDE,
        /** It is part of the tree even inside a folder that git ignores. */
        FOUND_IN_IGNORED_FOLDERS,
        /** It says which versions of its dependencies the project gets. */
        PINS_VERSIONS,
        /** It may have sections for linters and coverage tools. */
        HOLDS_LINTER_SETTINGS,
        /** It may set a coverage threshold or a limit, though it is in no format that is usual for settings. */
        HOLDS_THRESHOLDS,
        /** It may have another build system compile the package's native code. */
        MAY_DRIVE_A_NATIVE_BUILD
    }

    public static StackFile build(String glob, TestSettings testSettings) {
        return new StackFile(glob, Use.BUILD, testSettings, Set.of());
    }

    /** A build file in which any line but a dependency may steer the tests. */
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
