package dev.codeloop.shared.stacks.node;

import dev.codeloop.shared.engine.change.ChangeSet;
import dev.codeloop.shared.engine.change.ChangedFile;
import dev.codeloop.shared.engine.ecosystem.BuildScript;

/** Vitest reads Vite's configuration, so a new one affects existing tests. */
final class ViteConfig extends BuildScript {
    ViteConfig() {
        super("");
    }

    @Override
    public String whenAdded(ChangedFile file, ChangeSet changes, boolean narrowly) {
        return narrowly ? file.after() : "export default {};\n";
    }
}
