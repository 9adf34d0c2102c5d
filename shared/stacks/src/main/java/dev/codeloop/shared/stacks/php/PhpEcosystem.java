package dev.codeloop.shared.stacks.php;

import static dev.codeloop.shared.engine.ecosystem.StackFile.Trait.HOLDS_THRESHOLDS;
import static dev.codeloop.shared.engine.ecosystem.StackFile.Trait.MAY_POINT_OUTSIDE;
import static dev.codeloop.shared.engine.ecosystem.StackFile.build;
import static dev.codeloop.shared.engine.ecosystem.StackFile.lock;
import static dev.codeloop.shared.engine.ecosystem.StackFile.other;
import static dev.codeloop.shared.engine.ecosystem.StackFile.testRunner;

import dev.codeloop.shared.base.git.TreeRules;
import dev.codeloop.shared.engine.ecosystem.Linter;
import dev.codeloop.shared.engine.ecosystem.OutsideFiles;
import dev.codeloop.shared.engine.ecosystem.SelectionOption;
import dev.codeloop.shared.engine.ecosystem.SourceLanguage;
import dev.codeloop.shared.engine.ecosystem.StackFile;
import dev.codeloop.shared.engine.ecosystem.StackFiles;
import dev.codeloop.shared.engine.ecosystem.StackTools;
import dev.codeloop.shared.engine.ecosystem.UsualCheck;
import java.util.List;
import java.util.stream.Stream;

/** PHP's files and tools. */
final class PhpEcosystem implements StackFiles, OutsideFiles, StackTools {
    @Override
    public List<SourceLanguage> languages() {
        return List.of(SourceLanguage.of("php")
                .testsNamed("*Test.php", "*Cest.php", "*_test.php")
                .testsIn("spec", "specs"));
    }

    @Override
    public List<StackFile> named() {
        return List.of(
                build("composer.json").with(MAY_POINT_OUTSIDE, HOLDS_THRESHOLDS),
                testRunner("phpunit*.xml"),
                testRunner("phpunit*.xml.dist"),
                lock("composer.lock"),
                other("{,.}phpstan*.neon"),
                other("{,.}phpstan.neon.dist"),
                other("Pest.php"));
    }

    @Override
    public List<TreeRules.Output> outputs() {
        return Stream.concat(
                        Stream.of(".phpunit.result.cache", ".phpunit.cache").map(TreeRules.Output::anywhere),
                        Stream.of("vendor", "composer.lock")
                                .map(name -> new TreeRules.Output(name, List.of(Composer.FILE))))
                .toList();
    }

    @Override
    public List<String> packageFolders() {
        return List.of("vendor");
    }

    @Override
    public List<String> installedOutputs() {
        return List.of("vendor");
    }

    @Override
    public List<String> interpreters() {
        return List.of("php");
    }

    @Override
    public List<String> runnersTakingFiles() {
        return List.of("phpunit");
    }

    @Override
    public List<SelectionOption> selectionOptions() {
        return List.of(SelectionOption.of("pest", "pest|artisan test", "--dirty"));
    }

    @Override
    public List<Linter> linters() {
        return List.of(Linter.named("phpstan"));
    }

    @Override
    public List<UsualCheck> usualChecks() {
        return List.of(
                new UsualCheck(
                        UsualCheck.Kind.LINT,
                        "phpcs|codesniffer|cs-fixer|pint",
                        "PHP_CodeSniffer",
                        "run `composer require --dev squizlabs/php_codesniffer`"),
                new UsualCheck(
                        UsualCheck.Kind.TYPES,
                        "phpstan|psalm",
                        "PHPStan",
                        "run `composer require --dev phpstan/phpstan`, and add a phpstan.neon"),
                new UsualCheck(
                        UsualCheck.Kind.COVERAGE,
                        "<coverage|pcov|xdebug",
                        "PCOV",
                        "install PCOV, and add a coverage report to phpunit.xml"));
    }
}
