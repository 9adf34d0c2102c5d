package dev.codeloop.shared.stacks.go;

import dev.codeloop.shared.engine.change.ChangeSet;
import dev.codeloop.shared.engine.change.ChangedFile;
import dev.codeloop.shared.engine.stack.CoverageRules;
import java.util.List;
import java.util.stream.Stream;

/** Go's coverage profiles, and the files that build constraints keep out of them. */
final class GoCoverageRules implements CoverageRules {
    @Override
    public List<UsualReport> usualReports() {
        return Stream.of("cover.out", "coverage.out", "coverage.txt", "c.out")
                .map(UsualReport::at)
                .toList();
    }

    @Override
    public boolean isLeftOutOfTheBuild(String path, String text) {
        return UnbuiltGoFiles.isLeftOut(path, text);
    }

    @Override
    public boolean needsNoTest(ChangedFile file, ChangeSet changes) {
        return UnbuiltGoFiles.needsNoTest(file, changes);
    }
}
