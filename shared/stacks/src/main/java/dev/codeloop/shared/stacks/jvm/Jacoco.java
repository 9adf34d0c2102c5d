package dev.codeloop.shared.stacks.jvm;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.joining;

import dev.codeloop.shared.base.git.Folders;
import dev.codeloop.shared.base.text.Glob;
import dev.codeloop.shared.base.text.PathNames;
import dev.codeloop.shared.base.text.TextFiles;
import dev.codeloop.shared.engine.files.FileRoles;
import dev.codeloop.shared.engine.stack.CoverageMeter;
import dev.codeloop.shared.engine.stack.Execution;
import dev.codeloop.shared.engine.stack.PlanContext;
import dev.codeloop.shared.engine.stack.SkippedFolders;
import dev.codeloop.shared.evidence.report.Coverage;
import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jacoco.agent.rt.RT;
import org.jacoco.core.analysis.Analyzer;
import org.jacoco.core.analysis.CoverageBuilder;
import org.jacoco.core.analysis.ICounter;
import org.jacoco.core.analysis.ISourceFileCoverage;
import org.jacoco.core.tools.ExecFileLoader;

/**
 * Measures coverage with the JaCoCo agent that ships with CodeLoop, or reads the data of the project's own agent. The
 * agent is passed in {@code JAVA_TOOL_OPTIONS}, since a build's own {@code argLine} would override ours.
 *
 * @param ownData a glob, relative to a module, for the data files that the project's own agent writes
 * @param classes a glob, relative to a module, for the folders of its compiled product code
 */
public record Jacoco(PlanContext context, String ownData, String classes) {
    private static final String OPTIONS = "JAVA_TOOL_OPTIONS";
    private static final List<String> BUILD_FILES = List.of("pom.xml", "build.gradle", "build.gradle.kts");
    private static final Pattern PACKAGE = Pattern.compile("(?m)^\\s*package\\s+([\\w$]+(?:\\.[\\w$]+){0,2})");
    private static final Pattern WHOLE_PACKAGE = Pattern.compile("(?m)^package\\s+(?!object\\b)([\\w$.`]+)");
    private static final Pattern OWN_AGENT =
            Pattern.compile("prepare-agent|(?m:^\\h*(id|apply plugin:)?[ (\"']*jacoco[\"')]*\\h*$)");

    public CoverageMeter meter(Execution tests, boolean collect) {
        long planned = System.currentTimeMillis();
        var data = context.scratch().resolve("jacoco.exec");
        var execution = !collect || hasOwnAgent()
                ? tests
                : agentOption(data)
                        .map(option -> tests.running(tests.command()
                                .with(
                                        OPTIONS,
                                        option
                                                + context.environment()
                                                        .get(OPTIONS)
                                                        .map(own -> " " + own)
                                                        .orElse(""))))
                        .orElse(tests);
        return new CoverageMeter(execution, output -> {
            var modules = modules();
            var own = modules.stream()
                    .flatMap(module -> Glob.of(ownData).filesUnder(module).stream())
                    .filter(file -> file.toFile().lastModified() >= planned);
            var files =
                    Stream.concat(own, Stream.of(data).filter(Files::exists)).toList();
            return files.isEmpty() ? Coverage.NONE : read(files, modules);
        });
    }

    /** A second agent in the same JVM would instrument each class again. */
    private boolean hasOwnAgent() {
        return modules().stream()
                .flatMap(module -> BUILD_FILES.stream().map(module::resolve))
                .anyMatch(file ->
                        OWN_AGENT.matcher(TextFiles.peek(file).orElse("")).find());
    }

    private List<Path> modules() {
        return Folders.under(context.directory(), Jacoco::mayHoldModules).stream()
                .filter(folder -> folder.equals(context.directory()) || Files.isDirectory(folder.resolve("src")))
                .toList();
    }

    private static boolean mayHoldModules(Path folder) {
        var name = folder.getFileName().toString();
        return !name.matches("\\..*|src|target|build|artifacts") && !SkippedFolders.holdsInstalledPackages(name);
    }

    /**
     * The {@code -javaagent} option. It instruments only the project's packages, since the build tool's JVM gets the
     * agent too.
     */
    private Optional<String> agentOption(Path data) {
        var included = modules().stream()
                .flatMap(module -> sources(module).stream())
                .map(file -> {
                    var declared = PACKAGE.matcher(TextFiles.peek(file).orElse(""));
                    return declared.find()
                            ? declared.group(1) + ".*"
                            : file.getFileName().toString().replaceFirst("\\W.*", "") + "*";
                })
                .distinct()
                .collect(joining(":"));
        try {
            var agent = Path.of(
                    RT.class.getProtectionDomain().getCodeSource().getLocation().toURI());
            return included.isEmpty()
                    ? Optional.empty()
                    : Optional.of("\"-javaagent:%s=destfile=%s,includes=%s\"".formatted(agent, data, included));
        } catch (URISyntaxException e) {
            return Optional.empty();
        }
    }

    private static List<Path> sources(Path module) {
        return Glob.of("src/**/*.{java,kt,groovy,scala}").filesUnder(module).stream()
                .filter(file -> FileRoles.isProduct(PathNames.relative(module, file)))
                .toList();
    }

    private Coverage read(List<Path> data, List<Path> modules) {
        var lines = new Coverage.Builder();
        try {
            var loader = new ExecFileLoader();
            for (var file : data) loader.load(file.toFile());
            for (var module : modules) {
                var analysed = new CoverageBuilder();
                var analyzer = new Analyzer(loader.getExecutionDataStore(), analysed);
                for (var file : Glob.of(classes + "/**/*.class").filesUnder(module)) {
                    if (!PathNames.relative(module, file).contains("META-INF/versions/"))
                        analyzer.analyzeAll(file.toFile());
                }
                var byName = sources(module).stream()
                        .collect(groupingBy(file -> file.getFileName().toString()));
                analysed.getSourceFiles()
                        .forEach(source -> fileOf(source, byName.getOrDefault(source.getName(), List.of()), module)
                                .ifPresent(file -> add(source, file, lines)));
            }
        } catch (IOException | IllegalStateException unreadable) {
            // If the data is truncated, or the classes are too new for this JaCoCo, the lines stay unmeasured.
            return Coverage.NONE;
        }
        return lines.build();
    }

    /**
     * Finds the source file for a coverage entry. Outside Java, a file's folder need not match its package. If several
     * source sets have the file, the main one wins, since only it is certain to be built.
     */
    private static Optional<Path> fileOf(ISourceFileCoverage source, List<Path> named, Path module) {
        var inFolder = named.stream()
                .filter(file -> !source.getPackageName().isEmpty()
                        && file.endsWith(Path.of(source.getPackageName(), source.getName())))
                .toList();
        var found = !inFolder.isEmpty()
                ? inFolder
                : named.stream()
                        .filter(file -> packageOf(file).equals(source.getPackageName()))
                        .toList();
        var main = found.stream()
                .filter(file ->
                        found.size() == 1 || PathNames.relative(module, file).matches("src/main/(java|kotlin)/.*"))
                .toList();
        return main.size() == 1 ? Optional.of(main.get(0)) : Optional.empty();
    }

    /** The file's package, with slashes. Scala may declare it in several clauses. */
    private static String packageOf(Path file) {
        return WHOLE_PACKAGE
                .matcher(TextFiles.peek(file).orElse(""))
                .results()
                .map(clause -> clause.group(1).replace("`", "").replace('.', '/'))
                .collect(joining("/"));
    }

    private static void add(ISourceFileCoverage source, Path file, Coverage.Builder lines) {
        for (int line = source.getFirstLine(); line <= source.getLastLine(); line++) {
            int status = source.getLine(line).getStatus();
            if (status != ICounter.EMPTY) lines.add(file.toString(), line, status != ICounter.NOT_COVERED);
        }
    }
}
