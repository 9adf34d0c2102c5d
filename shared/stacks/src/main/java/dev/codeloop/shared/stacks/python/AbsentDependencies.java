package dev.codeloop.shared.stacks.python;

import dev.codeloop.sdk.Failure;
import dev.codeloop.shared.base.text.Texts;
import dev.codeloop.shared.engine.stack.Missing;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Tells failures caused by packages that are not installed from failures of the code. */
record AbsentDependencies(PythonProject project, InstalledPackages installed) {
    private static final Pattern NO_MODULE = Pattern.compile("No module named '([\\w.]+)'");
    private static final Pattern NO_METADATA = Pattern.compile("No package metadata was found for ([\\w.-]+)");
    private static final Pattern NO_PLUGIN = Pattern.compile(
            "error: unrecognized arguments|Unknown config option|Missing required plugins|fixture '\\w+' not found"
                    + "|async def functions are not natively supported|not found in `markers`|Error importing plugin");

    /**
     * The missing dependency that explains the failures. Empty if any of them has a cause that installing would not
     * fix.
     */
    Optional<Missing> explaining(List<Failure> failures) {
        var messages = failures.stream()
                .map(failure ->
                        Objects.requireNonNullElse(failure.type(), "").contains("Assertion") ? "" : failure.message())
                .toList();
        // A missing undeclared module is accepted here, since installing a declared one may bring it in.
        boolean allAboutAbsence = messages.stream()
                .allMatch(text ->
                        NO_MODULE.matcher(text).find() || explaining(text).isPresent());
        return allAboutAbsence
                ? messages.stream().flatMap(text -> explaining(text).stream()).findFirst()
                : Optional.empty();
    }

    Optional<Missing> explaining(String message) {
        return NO_MODULE
                .matcher(message)
                .results()
                .flatMap(match -> ofModule(match.group(1)).stream())
                .findFirst()
                .or(() -> NO_METADATA
                        .matcher(message)
                        .results()
                        .map(match -> Requirements.normalised(match.group(1)))
                        .filter(name -> isOwnName(name)
                                || project.requirements().names().contains(name))
                        .findFirst()
                        .map(new Installer(project)::missing))
                .or(() -> NO_PLUGIN.matcher(message).find() ? absentPlugins() : Optional.empty());
    }

    Optional<Missing> ofModule(String module) {
        var installer = new Installer(project);
        if (isWrittenByTheBuild(module))
            return Optional.of(installer.lacking(module + " is written when the project is installed", "."));
        return project.requirements()
                .providing(module)
                .filter(name -> !installed.has(name))
                .findFirst()
                .map(installer::missing);
    }

    private boolean isOwnName(String name) {
        return Stream.of("/project/name", "/tool/poetry/name")
                .flatMap(pointer -> project.pyproject().strings(pointer).stream())
                .anyMatch(own -> Requirements.normalised(own).equals(name));
    }

    private boolean isWrittenByTheBuild(String module) {
        return Stream.of(
                        "/tool/setuptools_scm/write_to",
                        "/tool/setuptools_scm/version_file",
                        "/tool/hatch/build/hooks/vcs/version-file")
                .flatMap(pointer -> project.pyproject().strings(pointer).stream())
                .anyMatch(file -> file.endsWith(module.replace('.', '/') + ".py"));
    }

    private Optional<Missing> absentPlugins() {
        var absent = project.requirements().names().stream()
                .filter(name -> name.startsWith("pytest-") && !installed.has(name))
                .toList();
        if (absent.isEmpty()) return Optional.empty();
        return Optional.of(new Installer(project)
                .lacking("pytest lacks a plugin; declared but not installed: " + Texts.some(absent, 4), absent.get(0)));
    }
}
