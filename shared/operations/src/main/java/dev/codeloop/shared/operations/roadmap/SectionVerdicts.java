package dev.codeloop.shared.operations.roadmap;

import dev.codeloop.shared.evidence.run.RunStore;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * The section verdicts of all stored runs.
 *
 * @param all newest first
 */
public record SectionVerdicts(List<SectionVerdict> all) {
    public static SectionVerdicts in(RunStore store) {
        var all = new ArrayList<SectionVerdict>();
        store.directories()
                // Few runs have any, and checking for the folder is much faster than reading the manifest.
                .filter(directory -> Files.isDirectory(directory.path().resolve(SectionVerdict.KIND)))
                .flatMap(directory -> directory.tryLoad().stream())
                .forEach(run -> {
                    var ofRun = new ArrayList<>(run.appended(SectionVerdict.KIND, SectionVerdict.class));
                    Collections.reverse(ofRun);
                    all.addAll(ofRun);
                });
        return new SectionVerdicts(all);
    }

    /** The runs that hold each section's latest pass, whether it is looked up by its id or by its files. */
    public Set<String> runsToKeep() {
        var seen = new HashSet<List<Object>>();
        var runs = new HashSet<String>();
        for (var verdict : all) {
            if (verdict.passed()
                    && seen.add(List.of(verdict.section(), verdict.files().keySet()))) runs.add(verdict.runId());
        }
        return runs;
    }

    Optional<SectionVerdict> latest(Section section) {
        return all.stream().filter(verdict -> verdict.isAbout(section)).findFirst();
    }

    Optional<SectionVerdict> latestPass(Section section) {
        return all.stream()
                .filter(verdict -> verdict.passed() && verdict.isAbout(section))
                .findFirst();
    }
}
