package dev.codeloop.shared.engine.ecosystem;

import org.jspecify.annotations.Nullable;

/**
 * A linter, type checker or coverage tool whose settings the integrity check watches.
 *
 * @param name as it appears in the name of its settings file, such as {@code rubocop} for {@code .rubocop.yml}
 * @param section its key in a settings file that it shares with other tools
 * @param isAlwaysInUse whether it also checks a project that has no settings for it
 * @param needsSettings whether deleting its settings counts as turning the check off
 */
public record Linter(String name, @Nullable String section, boolean isAlwaysInUse, boolean needsSettings) {
    public static Linter named(String name) {
        return new Linter(name, null, false, true);
    }

    public Linter inSection(String key) {
        return new Linter(name, key, isAlwaysInUse, needsSettings);
    }

    public Linter alwaysInUse() {
        return new Linter(name, section, true, needsSettings);
    }

    public Linter runningWithoutSettings() {
        return new Linter(name, section, isAlwaysInUse, false);
    }
}
