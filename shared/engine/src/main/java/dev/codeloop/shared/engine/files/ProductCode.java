package dev.codeloop.shared.engine.files;

public final class ProductCode {
    private ProductCode() {}

    public static boolean hasPath(String path) {
        return FileRoles.isProduct(path);
    }

    public static boolean isWrittenHere(String path) {
        return FileRoles.isWrittenHere(path);
    }
}
