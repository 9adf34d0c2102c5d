package dev.codeloop.shared.engine.files;

public final class SourceFiles {
    private SourceFiles() {}

    public static boolean isSource(String path) {
        return FileRoles.isSource(path);
    }

    public static boolean isSourceOrScript(String path) {
        return FileRoles.isSourceOrScript(path);
    }

    public static boolean isTest(String path) {
        return FileRoles.isNamedTest(path);
    }

    public static boolean isTestCode(String path) {
        return FileRoles.isTestCode(path);
    }

    public static boolean isVendored(String path) {
        return FileRoles.isVendored(path);
    }

    public static boolean isInTestFolder(String path) {
        return FileRoles.of(path).isTestCode();
    }

    public static String subject(String path) {
        return FileRoles.subject(path);
    }
}
