package dev.codeloop.shared.report.coverage;

import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toMap;

import dev.codeloop.shared.project.change.ChangeSet;
import dev.codeloop.shared.project.change.ChangedFile;
import dev.codeloop.shared.project.change.Hunk;
import dev.codeloop.shared.project.source.LanguageFamily;
import dev.codeloop.shared.project.source.ProductCode;
import dev.codeloop.shared.project.source.SourceText;
import dev.codeloop.shared.project.source.Statements;
import dev.codeloop.shared.report.CandidatePaths;
import dev.codeloop.shared.report.Coverage;
import dev.codeloop.shared.text.Texts;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * How many of the changed source lines the tests ran.
 *
 * @param uncovered the first few files that have lines which did not run, those with the most first
 * @param unmeasured the first few changed files that could not be read, that are in a language that nothing measured, or
 *     that a report does not tell from a namesake
 */
public record ChangedCoverage(int linesCovered, int linesTotal, List<Gap> uncovered, List<String> unmeasured) {
    /** @param lines such as "3-5, 9" */
    public record Gap(String file, String lines) {
        @Override
        public String toString() {
            return file + ":" + lines;
        }
    }

    private static final int NAMED_FILES = 10;
    private static final int NAMED_RANGES = 12;

    /** A file that the coverage lacks, in a language that it has, was never loaded, so none of its lines ran. */
    public static ChangedCoverage of(ChangeSet changes, List<Coverage.FileLines> coverage, CoverageBar bar) {
        var measured =
                coverage.stream().collect(toMap(Coverage.FileLines::file, lines -> lines, (first, second) -> first));
        var languages =
                MeasuredSources.languagesIn(coverage, changes.tree().files().keySet());
        var open = coverage.stream()
                .flatMap(lines -> CandidatePaths.parse(lines.file()).stream())
                .toList();
        var missed = new TreeMap<String, BitSet>();
        var unmeasured = new ArrayList<String>();
        int covered = 0;
        for (var file : changes.files()) {
            if (!ProductCode.hasPath(file.path()) || bar.excludes(file.path())) continue;
            // A submodule's code is covered, or not, in its own repository.
            if (changes.tree().inSubmodule(file.path())) continue;
            if (file.kind() != ChangedFile.Kind.DELETED && file.isUnread()) {
                unmeasured.add(file.path());
                continue;
            }
            var source = ProductCode.of(file.path(), file.after()).orElse(null);
            if (source == null) continue;
            var known = measured.get(file.path());
            if (known == null && UnbuiltGoFiles.needsNoTest(file, changes)) continue;
            var lines = known == null
                    ? changedAmong(Statements.runnableLines(source), file, source)
                    : changedAmong(MeasuredSources.bits(known.covered(), known.missed()), file, source);
            if (known == null
                    && (!languages.contains(source.language())
                            || open.stream().anyMatch(name -> name.mayBe(file.path())))) {
                if (!lines.isEmpty()) unmeasured.add(file.path());
                continue;
            }
            int total = lines.cardinality();
            if (known != null) known.covered().forEach(lines::clear);
            covered += total - lines.cardinality();
            if (!lines.isEmpty()) missed.put(file.path(), lines);
        }
        var gaps = missed.entrySet().stream()
                .sorted(Comparator.comparingInt(entry -> -entry.getValue().cardinality()))
                .limit(NAMED_FILES)
                .map(entry -> new Gap(entry.getKey(), ranges(entry.getValue())))
                .toList();
        return new ChangedCoverage(
                covered,
                covered + missed.values().stream().mapToInt(BitSet::cardinality).sum(),
                gaps,
                unmeasured.stream().limit(NAMED_FILES).toList());
    }

    /** Some tools know only the first line of a statement, which then stands for a changed line further down in it. */
    private static BitSet changedAmong(BitSet runnable, ChangedFile file, SourceText source) {
        var code = Statements.codeLines(source);
        var continuations = Statements.continuations(source);
        var found = new BitSet();
        changedLines(file, source)
                .filter(code::get)
                .map(line -> runnable.get(line) ? line : continuations.previousClearBit(line))
                .filter(line -> runnable.get(line) && code.get(line))
                .forEach(found::set);
        return found;
    }

    /** Not those in which only a comment or the layout changed. */
    private static IntStream changedLines(ChangedFile file, SourceText source) {
        var before = SourceText.of(file.oldPath(), file.before())
                .map(old -> old.withoutTests().code())
                .orElse("");
        return Hunk.between(comparable(before), comparable(source.code())).stream()
                .filter(hunk -> !layoutFree(hunk.removed(), source).equals(layoutFree(hunk.added(), source)))
                .flatMapToInt(hunk -> IntStream.rangeClosed(
                        hunk.afterIndex() + 1, hunk.afterIndex() + hunk.added().size()));
    }

    private static List<String> comparable(String code) {
        return Stream.of(code.split("\n", -1)).map(String::stripTrailing).toList();
    }

    private static String layoutFree(List<String> lines, SourceText source) {
        var text = lines.stream().filter(line -> !line.isEmpty()).collect(joining("\n"));
        var indentation = source.language() == LanguageFamily.PYTHON
                ? text.substring(0, text.length() - text.stripLeading().length())
                : "";
        return indentation + text.replace('\'', '"').replaceAll("\\s", "").replaceAll(",(?=[)\\]}])", "");
    }

    private static String ranges(BitSet lines) {
        var ranges = new ArrayList<String>();
        for (int first = lines.nextSetBit(0); first >= 0; first = lines.nextSetBit(lines.nextClearBit(first))) {
            int last = lines.nextClearBit(first) - 1;
            ranges.add(first == last ? Integer.toString(first) : first + "-" + last);
        }
        return Texts.some(ranges, NAMED_RANGES);
    }

    /** 1 where no line changed. */
    public double share() {
        return linesTotal == 0 ? 1 : linesCovered / (double) linesTotal;
    }

    public String describe() {
        return "%d of %s (%d%%)"
                .formatted(
                        linesCovered,
                        Texts.count(linesTotal, "changed line"),
                        linesTotal == 0 ? 100 : 100L * linesCovered / linesTotal);
    }
}
