package dev.codeloop.shared.engine.plan;

import dev.codeloop.shared.base.text.Glob;
import dev.codeloop.shared.base.text.PathNames;
import dev.codeloop.shared.base.text.TextFiles;
import dev.codeloop.shared.evidence.run.StepKind;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;

/**
 * A check that a unit lacks, and the usual tool for it.
 *
 * @param directory from the project's root
 */
public record Advice(Check check, String stack, String directory, String tool, String how) {
    /** What is lacking. */
    public enum Check {
        LINT,
        TYPES,
        COVERAGE
    }

    /** @param sign shows, in the name or text of a file beside the build file, that the project has such a check */
    private record Usual(String stack, Check check, String sign, String tool, String how) {}

    private static final String JVM_LINTERS =
            "checkstyle|pmd|spotbugs|spotless|error.?prone|detekt|ktlint|com\\.android";
    private static final List<Usual> USUAL = List.of(
            new Usual(
                    "maven",
                    Check.LINT,
                    JVM_LINTERS,
                    "Checkstyle",
                    "bind maven-checkstyle-plugin's check goal in pom.xml"),
            new Usual(
                    "maven",
                    Check.COVERAGE,
                    "jacoco|kover",
                    "JaCoCo",
                    "bind jacoco-maven-plugin's prepare-agent and report goals in pom.xml"),
            new Usual(
                    "gradle",
                    Check.LINT,
                    JVM_LINTERS,
                    "Checkstyle",
                    "apply the checkstyle plugin, or detekt for Kotlin"),
            new Usual("gradle", Check.COVERAGE, "jacoco|kover", "JaCoCo", "apply the jacoco plugin"),
            new Usual(
                    "node",
                    Check.LINT,
                    "eslint|biome|oxlint|\"(lint|standard|xo)\"",
                    "ESLint",
                    "run `npm init @eslint/config`"),
            new Usual(
                    "node",
                    Check.TYPES,
                    "[tj]sconfig|flowconfig",
                    "TypeScript",
                    "run `npm install -D typescript` and `npx tsc --init`; checkJs covers JavaScript"),
            new Usual(
                    "node",
                    Check.COVERAGE,
                    "coverage[\"' :-]|\"(c8|nyc)\"",
                    "c8",
                    "run `npm install -D c8`, or turn on the test runner's own coverage"),
            new Usual(
                    "python",
                    Check.LINT,
                    "ruff|flake8|pylint",
                    "Ruff",
                    "install ruff, and add [tool.ruff] to pyproject.toml"),
            new Usual(
                    "python",
                    Check.TYPES,
                    "mypy|pyright",
                    "mypy",
                    "install mypy, and add [tool.mypy] to pyproject.toml"),
            new Usual(
                    "python",
                    Check.COVERAGE,
                    "pytest.cov|coveragerc|tool\\.coverage|coverage[:>=]",
                    "coverage.py",
                    "install pytest-cov"),
            new Usual("rust", Check.LINT, "clippy", "Clippy", "add [lints.clippy] to Cargo.toml"),
            new Usual(
                    "rust",
                    Check.COVERAGE,
                    "llvm-cov|tarpaulin",
                    "cargo-llvm-cov",
                    "run `cargo install cargo-llvm-cov`"),
            new Usual(
                    "ruby",
                    Check.LINT,
                    "rubocop|standard",
                    "RuboCop",
                    "add rubocop to the Gemfile, and a .rubocop.yml"),
            new Usual("ruby", Check.COVERAGE, "simplecov", "SimpleCov", "add simplecov to the Gemfile"),
            new Usual(
                    "php",
                    Check.LINT,
                    "phpcs|codesniffer|cs-fixer|pint",
                    "PHP_CodeSniffer",
                    "run `composer require --dev squizlabs/php_codesniffer`"),
            new Usual(
                    "php",
                    Check.TYPES,
                    "phpstan|psalm",
                    "PHPStan",
                    "run `composer require --dev phpstan/phpstan`, and add a phpstan.neon"),
            new Usual(
                    "php",
                    Check.COVERAGE,
                    "<coverage|pcov|xdebug",
                    "PCOV",
                    "install PCOV, and add a coverage report to phpunit.xml"),
            new Usual(
                    "cmake",
                    Check.LINT,
                    "clang.tidy|cppcheck",
                    "clang-tidy",
                    "add a .clang-tidy, and set CMAKE_CXX_CLANG_TIDY"),
            new Usual("cmake", Check.COVERAGE, "gcov|--coverage", "gcovr", "compile with --coverage, and run gcovr"),
            new Usual(
                    "dotnet",
                    Check.COVERAGE,
                    "coverlet|CodeCoverage",
                    "Coverlet",
                    "run `dotnet add package coverlet.collector`"),
            new Usual(
                    "dart",
                    Check.LINT,
                    "analysis_options",
                    "package:lints",
                    "run `dart pub add dev:lints`, and add an analysis_options.yaml"),
            new Usual("swift", Check.LINT, "swiftlint|swift-format", "SwiftLint", "add a .swiftlint.yml"));
    private static final Pattern SETTINGS_FILE = Pattern.compile(
            ".*\\.(json|toml|xml|dist|cfg|ini|gradle|kts|ya?ml|props|csproj|gemspec)|.*\\.config\\.\\w+|Gemfile|CMakeLists\\.txt|requirements.*\\.txt");

    static List<Advice> of(Unit unit, Plan plan) {
        var directory = unit.context().directory();
        var evidence = evidence(directory);
        boolean ownLinter = plan.steps().stream()
                .anyMatch(step -> step.kind() == StepKind.LINT
                        && (step.id().isConfigured() || step.id().isPlugin()));
        var shown = PathNames.relative(unit.context().root(), directory);
        return USUAL.stream()
                .filter(usual -> usual.stack.equals(unit.stack().name()) && !(usual.check == Check.LINT && ownLinter))
                .filter(usual -> !Pattern.compile(usual.sign, Pattern.CASE_INSENSITIVE)
                        .matcher(evidence)
                        .find())
                .map(usual ->
                        new Advice(usual.check, usual.stack, shown.isEmpty() ? "." : shown, usual.tool, usual.how))
                .toList();
    }

    /** A lock file names what the dependencies use, which says nothing about the project. */
    private static String evidence(Path directory) {
        var evidence = new StringBuilder();
        for (var file : Glob.of("*").filesUnder(directory)) {
            var name = file.getFileName().toString();
            evidence.append(name).append('\n');
            if (SETTINGS_FILE.matcher(name).matches() && !name.contains("lock"))
                TextFiles.peek(file).ifPresent(evidence::append);
        }
        return evidence.toString();
    }
}
