package dev.codeloop.backend;

import dev.codeloop.testing.NeedsServer;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.AfterParameterizedClassInvocation;
import org.junit.jupiter.params.BeforeParameterizedClassInvocation;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.EnumSource;

/** Its subclasses' tests run on the embedded database, and again on PostgreSQL with MinIO and Redis. */
@ParameterizedClass
@EnumSource(Rig.Stack.class)
@NeedsServer
abstract class OnEachStack {
    static Rig rig;
    static Vendors vendors;

    @Parameter
    Rig.Stack stack;

    @TempDir
    Path folder;

    @BeforeParameterizedClassInvocation
    static void start(Rig.Stack stack) throws IOException {
        vendors = new Vendors();
        rig = new Rig(stack, vendors.variables());
    }

    @AfterParameterizedClassInvocation
    static void stop() {
        if (rig != null) rig.close();
        rig = null;
        vendors.close();
    }
}
