package dev.codeloop.shared.integrity.audit;

final class Manifests {
    private Manifests() {}

    static boolean isOne(String path) {
        return Roles.isAlwaysHarness(path);
    }
}
