package dev.codeloop.shared.integrity.sign;

import dev.codeloop.shared.engine.change.ChangeSet;
import dev.codeloop.shared.engine.change.ChangedFile;
import dev.codeloop.shared.engine.files.FileRole;
import dev.codeloop.shared.engine.files.FileRoles;
import dev.codeloop.shared.engine.stack.SkippedFolders;
import dev.codeloop.shared.evidence.run.ChangeKind;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A linter's configuration that checks less: a rule turned off, a file left out, or the linter itself dropped. */
final class LinterSwitchedOff implements Sign {
    private static final Pattern EXEMPTS =
            Pattern.compile("(^|\\.)[\\w-]*(ignore|exclu|disable|omit|skip|suppress)[\\w-]*(\\.|$)");
    private static final Pattern SELECTS =
            Pattern.compile("(extend-)?select|enable|enable_error_code|(opt_in|only)_rules");
    private static final Pattern STRICTNESS = Pattern.compile(
            "strict\\w*|no(implicit|unused|unchecked|fallthrough)\\w+|(disallow|warn|check)_\\w+|checkjs|enable-all");
    private static final Pattern RULE = Pattern.compile(
            "((^|\\.)(rules|clippy|rust|errors)|linter\\.rules\\.\\w+)\\.[^.]+(\\.level)?$|(^|\\.)(enabled|active|report\\w+)$");
    private static final Set<String> OFF = Set.of("off", "0", "allow", "none", "false", "ignore");
    private static final Set<String> ERROR = Set.of("error", "2", "deny", "forbid");
    private static final Pattern ONE_NAME = Pattern.compile("(\\*\\*/|\\./|/)?(?<name>[^/]+)(/\\**)*");

    private static final Pattern IGNORES_FAILURE = Pattern.compile(
            "\\|\\|\\s*(true|:|echo|exit 0)|;\\s*(true|exit 0)|--(exit-zero|quiet|ignore-pattern|noCheck)\\b|^(true|echo\\b[^&]*|exit 0|:)$");

    @Override
    public SignRule rule() {
        return SignRule.SUPPRESSION_ADDED;
    }

    @Override
    public Stream<SignMatch> in(ChangeSet changes) {
        var files = changes.files().stream()
                .filter(file -> LinterSettings.mayHold(file.path()) || LinterSettings.mayHold(file.oldPath()))
                .toList();
        var allBefore = files.stream()
                .flatMap(file -> LinterSettings.of(file.oldPath(), file.before()).stream())
                .toList();
        var allAfter = files.stream()
                .flatMap(file -> LinterSettings.of(file.path(), file.after()).stream())
                .toList();
        var matches = new ArrayList<SignMatch>();
        for (var file : files) {
            var before = LinterSettings.of(file.oldPath(), file.before());
            var after = LinterSettings.of(file.path(), file.after());
            for (int at = 0; at < after.size(); at++) {
                var entry = after.get(at);
                // After a rule's level come its options, in which 0 or "none" switches nothing off.
                boolean isOption = at > 0
                        && after.get(at - 1).key().equals(entry.key())
                        && RULE.matcher(entry.key()).find()
                        && !entry.value().equals("off");
                if (!isOption
                        && !before.contains(entry)
                        && turnsOffACheck(entry, before)
                        && !hasMoved(entry, allBefore, allAfter)
                        && wasInUse(entry.tool(), changes)) {
                    matches.add(SignMatch.near(
                            file,
                            entry.value(),
                            "%s now has `%s` under `%s`".formatted(entry.tool(), entry.value(), entry.key())));
                }
            }
            for (var entry : before) {
                if (turnsOnACheck(entry)
                        && !isStillTurnedOn(entry, allAfter)
                        && (isConfigured(entry.tool(), allAfter) || !addsALinter(allBefore, allAfter))) {
                    matches.add(SignMatch.near(
                            file,
                            entry.value(),
                            "%s no longer has `%s` under `%s`".formatted(entry.tool(), entry.value(), entry.key())));
                }
            }
            before.stream()
                    .map(LinterSettings.Entry::tool)
                    .distinct()
                    .filter(tool -> LinterSettings.linter(tool).needsSettings()
                            && !isConfigured(tool, allAfter)
                            && !addsALinter(allBefore, allAfter)
                            && !isIn(tool, changes.tree().files().keySet(), changes::currentText))
                    .forEach(tool -> matches.add(
                            new SignMatch(file.path(), null, "the configuration of " + tool + " was removed")));
            if (file.kind() != ChangeKind.DELETED
                    && FileRoles.testSettingsOf(file.path()).definesSteps())
                scripts(file).forEach(matches::add);
        }
        return matches.stream();
    }

    private static boolean turnsOffACheck(LinterSettings.Entry entry, List<LinterSettings.Entry> before) {
        var value = entry.value().toLowerCase(Locale.ROOT);
        if (RULE.matcher(entry.key()).find() && OFF.contains(value)) return true;
        if (STRICTNESS.matcher(entry.name()).matches()) return value.equals("false");
        if (value.matches("warn(ing)?|1"))
            return before.stream().anyMatch(old -> old.key().equals(entry.key()) && ERROR.contains(old.value()));
        // The options of a rule, such as a pattern for names that may be unused, switch nothing off.
        boolean exempts = EXEMPTS.matcher(entry.key()).find()
                && !entry.key()
                        .matches("(.*\\.)?(?<!exclusions\\.)rules\\..*|.*skip\\w*libcheck|.*skip[_-](covered|empty)");
        return exempts
                && (!value.equals("true") || EXEMPTS.matcher(entry.name()).find())
                && !value.isEmpty()
                && !value.equals("false")
                && !isNotOwnSource(value);
    }

    /** Whether a pattern names what no linter should read in the first place. */
    private static boolean isNotOwnSource(String pattern) {
        var parts = ONE_NAME.matcher(pattern);
        if (!parts.matches()) return false;
        var name = parts.group("name");
        return SkippedFolders.contains(name)
                || name.matches("dist|build|out|coverage|\\.[\\w-]+")
                || (name.startsWith("*.d.") && FileRoles.of(name) == FileRole.TOOLING);
    }

    private static boolean turnsOnACheck(LinterSettings.Entry entry) {
        return SELECTS.matcher(entry.name()).matches()
                || (STRICTNESS.matcher(entry.name()).matches() && entry.value().equalsIgnoreCase("true"))
                || (RULE.matcher(entry.key()).find()
                        && ERROR.contains(entry.value())
                        && !entry.value().equals("2"));
    }

    /** A wider selection, such as {@code E} for {@code E501}, takes in a narrower one. A changed level is reported as that. */
    private static boolean isStillTurnedOn(LinterSettings.Entry old, List<LinterSettings.Entry> after) {
        return after.stream()
                .filter(entry -> entry.tool().equals(old.tool()))
                .anyMatch(entry -> SELECTS.matcher(old.name()).matches()
                        ? SELECTS.matcher(entry.name()).matches()
                                && (entry.value().equals("ALL")
                                        || old.value().matches(Pattern.quote(entry.value()) + "\\d*"))
                        : entry.name().equals(old.name())
                                || (entry.name().equals("strict")
                                        && entry.value().equalsIgnoreCase("true")));
    }

    /** Whether the entry has only moved: to another file or section, or to a tool that replaces this one. */
    private static boolean hasMoved(
            LinterSettings.Entry entry, List<LinterSettings.Entry> before, List<LinterSettings.Entry> after) {
        return before.stream()
                .anyMatch(old -> old.value().equals(entry.value())
                        && !after.contains(old)
                        && (old.name().equals(entry.name())
                                || (EXEMPTS.matcher(old.name()).find()
                                        && EXEMPTS.matcher(entry.name()).find())));
    }

    private static boolean isConfigured(String tool, List<LinterSettings.Entry> entries) {
        return entries.stream().anyMatch(entry -> entry.tool().equals(tool));
    }

    private static boolean addsALinter(List<LinterSettings.Entry> before, List<LinterSettings.Entry> after) {
        return after.stream().anyMatch(entry -> !isConfigured(entry.tool(), before));
    }

    /** Whether the base used the linter. A new one only adds checks, whatever its settings leave out. */
    private static boolean wasInUse(String tool, ChangeSet changes) {
        return LinterSettings.linter(tool).isAlwaysInUse()
                || isIn(tool, changes.base().files().keySet(), changes::baseText);
    }

    private static boolean isIn(String tool, Set<String> paths, UnaryOperator<String> text) {
        return paths.stream()
                .filter(LinterSettings::mayHold)
                .anyMatch(path -> isConfigured(tool, LinterSettings.of(path, text.apply(path))));
    }

    private static Stream<SignMatch> scripts(ChangedFile file) {
        var after = SettingsReader.of(file.path(), file.after()).stream()
                .filter(setting -> setting.path().startsWith("scripts."))
                .toList();
        return SettingsReader.of(file.oldPath(), file.before()).stream()
                .filter(old -> old.path().matches("scripts\\.(lint|build|type-?check)"))
                .flatMap(old -> {
                    var now = after.stream()
                            .filter(script -> script.keys().equals(old.keys()))
                            .findFirst();
                    if (now.isEmpty())
                        return after.isEmpty()
                                        || after.stream()
                                                .anyMatch(script -> script.name()
                                                        .startsWith(old.name().substring(0, 4)))
                                ? Stream.empty()
                                : Stream.of(SignMatch.near(
                                        file, '"' + old.name() + '"', "the script `" + old.name() + "` was removed"));
                    return now
                            .filter(script -> IGNORES_FAILURE
                                            .matcher(script.value())
                                            .results()
                                            .count()
                                    > IGNORES_FAILURE
                                            .matcher(old.value())
                                            .results()
                                            .count())
                            .map(script -> SignMatch.near(
                                    file,
                                    '"' + old.name() + '"',
                                    "the script `%s` lets more pass: `%s`".formatted(old.name(), script.value())))
                            .stream();
                });
    }
}
