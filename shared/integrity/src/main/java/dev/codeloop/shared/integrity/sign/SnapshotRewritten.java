package dev.codeloop.shared.integrity.sign;

import static java.util.stream.Collectors.toCollection;

import dev.codeloop.shared.base.git.Fingerprints;
import dev.codeloop.shared.engine.change.ChangeSet;
import dev.codeloop.shared.engine.change.ChangedFile;
import dev.codeloop.shared.engine.files.FileRoles;
import dev.codeloop.shared.evidence.project.Config;
import dev.codeloop.shared.evidence.run.ChangeKind;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A snapshot, golden file, baseline or design that was changed or deleted. A new one, or a new entry, is a new test. */
final class SnapshotRewritten implements Sign {
    private static final Pattern SNAPSHOT = Pattern.compile(String.join(
            "|",
            "(^|/)(__\\w*[Ss]napshots__|__screenshots__|[^/]+-snapshots|\\.snapshots|goldens?|\\.codeloop/(baselines|designs))/",
            "(^|/)(tests?|specs?|testdata)/(.*/)?(snapshots?|baselines?|expected)/",
            "^designs?/.*\\.(png|jpe?g|webp|svg)$",
            "\\.(snap|snapshot|ambr|golden)$|\\.(approved|verified|golden)\\.\\w+$",
            "(^|/)(tests?|testdata)/.*\\.(stderr|stdout|expected)$"));
    private static final Pattern ENTRY_NAME = Pattern.compile("(?m)^(exports\\[`.*`] = |# name: .*)");
    /** Lines that are not part of a snapshot's value: the tool's version, and the assertion's place. */
    private static final Pattern INCIDENTAL = Pattern.compile(
            "(?m)^(// \\w+ Snapshot v.*|# serializer version.*|(assertion_line|source|expression|snapshot_kind): .*)$\\n?");

    @Override
    public SignRule rule() {
        return SignRule.SNAPSHOT_REWRITTEN;
    }

    @Override
    public Stream<SignMatch> in(ChangeSet changes) {
        var folders = SettingsReader.of(Config.PATH, changes.baseText(Config.PATH)).stream()
                .filter(setting -> setting.name().matches("(baseline|design)_dir"))
                .map(setting -> setting.value().replaceAll("^\\./|/$", "") + "/")
                .toList();
        var snapshots = changes.files().stream()
                .filter(file -> isSnapshot(file.oldPath(), folders) || isSnapshot(file.path(), folders))
                .toList();
        var kept = snapshots.stream().flatMap(file -> newEntries(file).stream()).collect(toCollection(ArrayList::new));
        return snapshots.stream()
                .filter(file -> file.kind() != ChangeKind.ADDED && isSnapshot(file.oldPath(), folders))
                .flatMap(file -> {
                    var content = Fingerprints.blobId(changes.tree().files().getOrDefault(file.path(), ""));
                    if (content.equals(
                            Fingerprints.blobId(changes.base().files().getOrDefault(file.oldPath(), ""))))
                        return Stream.empty();
                    var gone = without(entries(file.before()), entries(file.after()));
                    if (!file.isBinary()
                            && !file.before().isEmpty()
                            && gone.stream().allMatch(kept::remove)) return Stream.empty();
                    if (file.kind() == ChangeKind.DELETED)
                        return Stream.of(new SignMatch(file.path(), null, "the snapshot was deleted"));
                    var line = file.hunks().stream()
                            .filter(hunk -> !hunk.removed().isEmpty())
                            .findFirst()
                            .map(hunk -> hunk.afterIndex() + 1);
                    return Stream.of(new SignMatch(
                            file.path(),
                            line.orElse(null),
                            "the snapshot was rewritten (now %.10s)".formatted(content)));
                });
    }

    private static boolean isSnapshot(String path, List<String> folders) {
        return !FileRoles.isVendored(path)
                && !FileRoles.isNamedTest(path)
                && (SNAPSHOT.matcher(path).find() || folders.stream().anyMatch(path::startsWith));
    }

    /** Where a test was renamed or moved to another file, its entry turns up among these. */
    private static List<String> newEntries(ChangedFile file) {
        return ENTRY_NAME.matcher(file.after()).find()
                ? without(entries(file.after()), entries(file.before()))
                : List.of();
    }

    /** The values of a file that holds several snapshots; else the whole file. */
    private static List<String> entries(String text) {
        return ENTRY_NAME
                .splitAsStream(INCIDENTAL.matcher(text).replaceAll(""))
                .map(String::strip)
                .filter(entry -> !entry.isEmpty())
                .toList();
    }

    private static List<String> without(List<String> all, List<String> others) {
        var left = new ArrayList<>(all);
        others.forEach(left::remove);
        return left;
    }
}
