package dev.codeloop.shared.engine.verify;

import dev.codeloop.shared.base.text.PathNames;
import dev.codeloop.shared.engine.files.FileRole;
import dev.codeloop.shared.engine.files.FileRoles;
import dev.codeloop.shared.engine.stack.Stacks;
import dev.codeloop.shared.evidence.run.StepKind;
import dev.codeloop.shared.evidence.run.StepRecord;
import dev.codeloop.shared.evidence.run.StepVerdict;
import java.util.List;
import java.util.Set;

/** Tells a unit that has no tests from one whose tests did not run. */
final class UnitsWithoutTests {

    private UnitsWithoutTests() {}

    /**
     * Whether the step found no tests because its unit has none. Files in nested units or in other stacks' languages do
     * not count.
     */
    static boolean hasNoTestFiles(StepRecord step, List<StepRecord> all, Set<String> files) {
        if (step.cause() != StepVerdict.Cause.NO_TESTS || step.tests().skipped() > 0) return false;
        var languages = Stacks.named(step.id().source()).stream()
                .flatMap(stack -> stack.files().languages().stream())
                .flatMap(language -> language.extensions().stream())
                .toList();
        if (languages.isEmpty()) return false;
        var prefix = step.directory().isEmpty() ? "" : step.directory() + "/";
        var deeper = all.stream()
                .filter(other -> other.kind() == StepKind.TEST
                        && other.directory().length() > prefix.length()
                        && other.directory().startsWith(prefix))
                .map(other -> other.directory() + "/")
                .toList();
        return files.stream()
                .filter(file -> file.startsWith(prefix)
                        && languages.contains(PathNames.extension(file))
                        && !FileRoles.isVendored(file))
                .filter(file -> deeper.stream().noneMatch(file::startsWith))
                .noneMatch(file -> FileRoles.of(file.substring(prefix.length())) == FileRole.TEST);
    }
}
