package dev.codeloop.shared.engine.plan;

import dev.codeloop.shared.base.text.Glob;
import dev.codeloop.shared.base.text.GlobIndex;
import dev.codeloop.shared.base.text.PathNames;
import dev.codeloop.shared.base.text.TextFiles;
import dev.codeloop.shared.engine.ecosystem.StackFile;
import dev.codeloop.shared.engine.ecosystem.UsualCheck;
import dev.codeloop.shared.evidence.run.StepKind;
import java.util.List;
import java.util.regex.Pattern;

/**
 * A check that a unit lacks, and the usual tool for it.
 *
 * @param directory from the project's root
 */
public record Advice(UsualCheck.Kind check, String stack, String directory, String tool, String how) {

    private static final Pattern SETTINGS_FILE =
            Pattern.compile(".*\\.(json|toml|xml|dist|cfg|ini|gradle|kts|ya?ml|props)|.*\\.config\\.\\w+");

    static List<Advice> of(Unit unit, Plan plan) {
        var directory = unit.context().directory();
        var settings = settingsText(unit);
        boolean ownLinter = plan.steps().stream()
                .anyMatch(step -> step.kind() == StepKind.LINT
                        && (step.id().isConfigured() || step.id().isPlugin()));
        var shown = PathNames.relative(unit.context().root(), directory);
        return unit.stack().knownTools().usualChecks().stream()
                .filter(usual -> !(usual.kind() == UsualCheck.Kind.LINT && ownLinter))
                .filter(usual -> !Pattern.compile(usual.sign(), Pattern.CASE_INSENSITIVE)
                        .matcher(settings)
                        .find())
                .map(usual -> new Advice(
                        usual.kind(), unit.stack().name(), shown.isEmpty() ? "." : shown, usual.tool(), usual.how()))
                .toList();
    }

    /**
     * The names of the unit's top-level files, and the text of its settings files. Lock files are not read, since they
     * also name tools that only the dependencies use.
     */
    private static String settingsText(Unit unit) {
        var directory = unit.context().directory();
        var buildFiles = new GlobIndex<>(
                unit.stack().files().named().stream()
                        .filter(StackFile::isBuildFile)
                        .toList(),
                StackFile::glob);
        var settings = new StringBuilder();
        for (var file : Glob.of("*").filesUnder(directory)) {
            var name = file.getFileName().toString();
            settings.append(name).append('\n');
            if ((SETTINGS_FILE.matcher(name).matches() || buildFiles.matches(name)) && !name.contains("lock"))
                TextFiles.peek(file).ifPresent(settings::append);
        }
        return settings.toString();
    }
}
