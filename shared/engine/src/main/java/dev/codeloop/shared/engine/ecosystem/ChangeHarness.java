package dev.codeloop.shared.engine.ecosystem;

import java.util.Set;

/**
 * The files of one change that affect its tests, although their paths do not show it.
 *
 * @param testSupport files that the tests load or start. A path may lack its extension.
 * @param testRunners files whose only purpose is to control which tests run and how
 */
public record ChangeHarness(Set<String> testSupport, Set<String> testRunners) {
    public static final ChangeHarness NONE = ofTestSupport(Set.of());

    public static ChangeHarness ofTestSupport(Set<String> paths) {
        return new ChangeHarness(paths, Set.of());
    }
}
