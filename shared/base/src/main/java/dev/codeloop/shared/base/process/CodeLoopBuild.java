package dev.codeloop.shared.base.process;

import java.util.Objects;

/** This build of CodeLoop. */
public final class CodeLoopBuild {
    public static final String VERSION =
            Objects.requireNonNullElse(CodeLoopBuild.class.getPackage().getImplementationVersion(), "unpackaged");

    private CodeLoopBuild() {}
}
