package dev.codeloop.backend.repository;

import org.jspecify.annotations.Nullable;

/** A row of {@code repositories}. */
public record Repository(
        String name,
        String ownerId,
        String defaultBranch,
        boolean badge,
        boolean showcase,
        @Nullable String ossLicense) {
    public String page() {
        return "/r/" + name;
    }
}
