package dev.codeloop.shared.engine.stack;

import dev.codeloop.shared.engine.change.ChangeSet;
import dev.codeloop.shared.engine.change.ChangedFile;
import dev.codeloop.shared.engine.report.ReportSource;
import dev.codeloop.shared.evidence.report.Coverage;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;

/** What a stack knows about line coverage, apart from how to collect it. */
public interface CoverageRules {
    CoverageRules NONE = reportsAt();

    /** Where one of the stack's coverage tools usually writes its report, relative to the unit's folder. */
    record UsualReport(String path, Function<ReportSource, Coverage> reader) {
        /** For a report in one of the {@link ReportFormats}. */
        public static UsualReport at(String path) {
            return new UsualReport(path, source -> ReportFormats.parse(source).coverage());
        }
    }

    static CoverageRules reportsAt(String... paths) {
        return () -> Stream.of(paths).map(UsualReport::at).toList();
    }

    List<UsualReport> usualReports();

    /**
     * Whether the file is not compiled on this machine, as code for another operating system is not, so that no test
     * here can cover it.
     */
    default boolean isLeftOutOfTheBuild(String path, String text) {
        return false;
    }

    /** Whether a changed file that appears in no coverage report is exempt from needing a test. */
    default boolean needsNoTest(ChangedFile file, ChangeSet changes) {
        return false;
    }
}
