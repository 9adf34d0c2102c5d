package dev.codeloop.shared.stacks.maven;

import dev.codeloop.shared.base.problem.Problem;
import dev.codeloop.shared.engine.report.ReportSource;
import dev.codeloop.shared.engine.report.XmlCursor;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;

/**
 * The parts of a {@code pom.xml} that planning needs. Errors in the file are left for Maven to report.
 *
 * @param modules its modules, including those of profiles
 * @param plugins the artifact ids of plugins that have executions, and of Failsafe
 * @param reportFolders the values of {@code reportsDirectory}
 * @param whole whether it was parsed to the end; Maven accepts entities that XML does not, such as HTML's
 */
record Pom(Path directory, List<Path> modules, Set<String> plugins, List<String> reportFolders, boolean whole) {
    static final String FILE = "pom.xml";

    /** This POM and the POMs of all its modules, recursively and without duplicates. */
    static List<Pom> reactor(Path directory) {
        var poms = new LinkedHashMap<Path, Pom>();
        var pending = new ArrayDeque<>(List.of(directory));
        while (!pending.isEmpty()) {
            var next = pending.remove();
            if (poms.containsKey(next) || !Files.exists(next)) continue;
            var pom = read(Files.isDirectory(next) ? next.resolve(FILE) : next);
            poms.put(next, pom);
            pending.addAll(pom.modules);
        }
        return List.copyOf(poms.values());
    }

    private static Pom read(Path file) {
        var pom = new Pom(
                Objects.requireNonNull(file.getParent()), new ArrayList<>(), new HashSet<>(), new ArrayList<>(), true);
        try {
            XmlCursor.read(new ReportSource(file, FILE), pom::visit);
        } catch (Problem | InvalidPathException unreadable) {
            // What was read so far still helps to find the reports.
            return new Pom(pom.directory, pom.modules, pom.plugins, pom.reportFolders, false);
        }
        return pom;
    }

    private void visit(XmlCursor element) {
        switch (element.name()) {
            case "modules", "subprojects" ->
                element.forEachChild(module ->
                        modules.add(directory.resolve(module.text().strip()).normalize()));
            case "reportsDirectory" -> reportFolders.add(element.text().strip());
            case "plugin" -> visitPlugin(element);
            case "dependencies", "reporting" -> {}
            default -> element.forEachChild(this::visit);
        }
    }

    private void visitPlugin(XmlCursor plugin) {
        var name = new StringBuilder();
        var parts = new HashSet<String>();
        plugin.forEachChild(child -> {
            parts.add(child.name());
            if (child.name().equals("artifactId")) name.append(child.text().strip());
            else visit(child);
        });
        if (parts.contains("executions") || name.indexOf("failsafe") >= 0) plugins.add(name.toString());
    }

    /**
     * Globs, relative to {@code root}, for the XML reports of Surefire and Failsafe. They do not match test resources.
     */
    Stream<String> reportGlobs(Path root, List<String> inheritedFolders) {
        var module = root.relativize(directory).toString().replace(File.separatorChar, '/');
        var configured = inheritedFolders.stream()
                .map(folder -> folder.replaceFirst("^\\$\\{project\\.build\\.directory}", "target")
                        .replaceFirst("^\\$\\{(project\\.)?basedir}/?", "")
                        .replaceAll("\\$\\{[^}]*}", "*"));
        return Stream.concat(Stream.of("*/{surefire,failsafe}-reports*"), configured)
                .map(folder ->
                        (module.isEmpty() || folder.startsWith("/") ? "" : module + "/") + folder + "/TEST-*.xml");
    }
}
