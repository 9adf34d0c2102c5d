package dev.codeloop.shared.base.process;

import java.util.Objects;

/** This build of CodeLoop. */
public final class Product {
    public static final String VERSION =
            Objects.requireNonNullElse(Product.class.getPackage().getImplementationVersion(), "unpackaged");

    private Product() {}
}
