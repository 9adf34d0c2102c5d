package dev.codeloop.shared.stacks.php;

import static org.assertj.core.api.Assertions.assertThat;

import dev.codeloop.shared.engine.stack.StackFixture;
import dev.codeloop.shared.evidence.diagnosis.Category;
import dev.codeloop.shared.evidence.run.RunStatus;
import dev.codeloop.shared.operations.Loop;
import dev.codeloop.testing.NeedsToolchain;
import dev.codeloop.testing.Tools;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

@NeedsToolchain
class PhpStackTest extends StackFixture {

    @BeforeEach
    void library() {
        Tools.require("php", "phpunit", "composer");
        project.write("src/Cart.php", """
                        <?php
                        class Cart {
                            static function day($text) { return new DateTime($text); }
                        }
                        """)
                .write(
                        "phpunit.xml",
                        "<phpunit bootstrap=\"src/Cart.php\"><testsuite name=\"all\"><directory>tests</directory></testsuite></phpunit>");
    }

    /** The body starts on line 3. */
    private void tests(String body) {
        project.write(
                "tests/CartTest.php",
                "<?php\nclass CartTest extends PHPUnit\\Framework\\TestCase {\n" + body + "\n}\n");
    }

    @Test
    void countsAndPlacesTestsAndRerunsOne() {
        tests("""
                function testTotal() { $this->assertSame(4, 3); }
                function testDay() { Cart::day('never'); }
                function testRisky() {}
                function testLater() { $this->markTestIncomplete(); }
                /** @dataProvider names */ function testName($name) { $this->assertEquals('x', $name); }
                static function names() { return ['a/b (c)' => ['y'], ['x']]; }""");
        Loop.assertOutcome(loop.verify(), RunStatus.FAIL, 2, 3, 1);
        assertCompares("tests/CartTest.php:3", "4", "3");
        assertIssue(Category.EXCEPTION, "src/Cart.php:3");
        assertThat(rerun(assertCompares("tests/CartTest.php:7", "'x'", "'y'"))).contains("Tests: 1,");
        Loop.assertOutcome(loop.verifyFiltered("testName#0"), RunStatus.PASS, 1, 0, 0);
        configureTests("phpunit --fail-on-risky");
        Loop.assertOutcome(loop.verifyFiltered("Risky"), RunStatus.FAIL, 0, 1, 0);
    }

    @Test
    void placesSyntaxErrors() {
        tests("function testTotal() { 1 + ; }");
        assertBreaksAt("tests/CartTest.php:3");
        project.write("src/Unused.php", "<?php\n\n$a = ;\n");
        assertBreaksAt("src/Unused.php:3");
    }

    @Test
    void provesNothingWithoutAWholeReport() {
        tests("function testPasses() { $this->assertTrue(true); }\nfunction testLeaves() { exit(0); }");
        assertUnproved(loop.verify(), "PHP ended before");
        assertUnproved(loop.verifyFiltered("nothing"), "no test was found");
        tests("");
        assertUnproved(loop.verify(), "every test was skipped");
        assertNeedsToolchain("Install PHP");
    }

    @Test
    void installsOnlyWhenAskedAndTakesTheFlagsOfTheComposerScript() {
        project.write("composer.json", """
                {"repositories": [{"packagist.org": false}], "autoload": {"classmap": ["src"]},
                 "scripts": {"test": ["touch rewritten", "@putenv SHOP=open", "@unit"], "unit": "phpunit --exclude-group slow"}}""");
        tests(
                "function testShop() { $this->assertSame('open', getenv('SHOP')); }\n/** @group slow */ function testSlow() { $this->fail(); }");
        assertLacks(loop, Category.MISSING_DEPENDENCY, "composer install");
        Loop.assertOutcome(loop.verifyInstalling(), RunStatus.PASS, 1, 0, 0);
        assertThat(project.has("rewritten")).isFalse();
    }

    /** Both programs are stand-ins. */
    @Test
    void readsPestAndPhpStan() {
        project.write("composer.json", "{\"require-dev\": {\"pestphp/pest\": \"*\"}}")
                .write(".phpstan.neon", "")
                .write("tests/CartTest.php", "<?php\n\n\n")
                .write("vendor/autoload.php", "")
                .write("vendor/bin/phpstan", """
                        <?php
                        if ($argv[1] !== 'analyse' || !in_array('--error-format=checkstyle', $argv)) exit(2);
                        if (!getenv('PAO_DISABLE')) die('{"tool":"phpstan","result":"failed"}');
                        echo '<?xml version="1.0" encoding="UTF-8"?><checkstyle><file name="src/Cart.php">',
                            '<error line="3" column="1" severity="error" message="Method Cart::day() has no return type specified."/></file></checkstyle>';
                        exit(1);""")
                .write("vendor/bin/pest", """
                        <?php
                        if ($argv[1] !== '--log-junit' || $argv[3] !== '--ci') exit(2);
                        file_put_contents($argv[2], '<testsuites><testsuite name="Tests\\CartTest" file="tests/CartTest.php">
                        <testcase name="it adds" file="tests/CartTest.php::it adds" classname="Tests.CartTest"/>
                        <testcase name="it is wrong" file="tests/CartTest.php::it is wrong" classname="Tests.CartTest">
                        <failure type="PHPUnit\\Framework\\ExpectationFailedException">it is wrongFailed asserting that 3 is identical to 4.
                        at tests/CartTest.php:3</failure></testcase></testsuite></testsuites>');
                        exit(1);""");
        Loop.assertOutcome(loop.verify(), RunStatus.FAIL, 1, 1, 0);
        assertIssue(Category.LINT, "src/Cart.php:3");
        assertThat(assertCompares("tests/CartTest.php:3", "4", "3").rerun())
                .isEqualTo("php vendor/bin/pest --filter 'it is wrong' tests/CartTest.php");
    }

    /** A stand-in, which like PHPUnit 10 fails on an option that it is given twice. */
    private void pest(String check) {
        project.write("tests/CartTest.php", "<?php\n")
                .write("vendor/autoload.php", "")
                .write("vendor/bin/pest", """
                        <?php
                        $options = preg_replace('/=.*/', '', preg_grep('/^--/', $argv));
                        file_put_contents($argv[array_search('--log-junit', $argv) + 1],
                            '<testsuites><testcase name="it adds" classname="Tests.CartTest"/></testsuites>');
                        exit($options === array_unique($options) && getenv('PAO_DISABLE') && (%s) ? 0 : 1);""".formatted(check));
    }

    private void pestScript(String line) {
        project.write(
                "composer.json",
                "{\"require-dev\": {\"pestphp/pest\": \"*\"}, \"scripts\": {\"test\": \"%s\"}}".formatted(line));
    }

    @Test
    void repeatsNoOptionOfTheComposerScript() {
        pestScript("@php vendor/bin/pest --log-junit build/junit.xml --filter=Cart --colors=never");
        pest("in_array('--colors=never', $argv)");
        Loop.assertOutcome(loop.verifyFiltered("adds"), RunStatus.PASS, 1, 0, 0);
    }

    @Test
    void hasPestRunItsTestsWhereItCouldReplayThem() {
        pestScript("@php vendor/bin/pest --tia");
        project.write("vendor/pestphp/pest/src/Plugins/Tia.php", "<?php const OFF = '--no-tia';");
        pest("in_array('--no-tia', $argv)");
        Loop.assertOutcome(loop.verify(), RunStatus.PASS, 1, 0, 0);
    }

    @Test
    void startsPestItselfWhereArtisanWouldRefuseItsOptions() {
        pestScript("@php artisan test --ansi --parallel");
        project.write("artisan", "<?php echo 'The \"--ci\" option does not exist.'; exit(1);");
        pest("array_values($options) === ['--parallel', '--log-junit', '--ci']");
        Loop.assertOutcome(loop.verify(), RunStatus.PASS, 1, 0, 0);
    }
}
