package dev.codeloop.shared.stacks.ruby;

import static org.assertj.core.api.Assertions.assertThat;

import dev.codeloop.shared.engine.stack.StackFixture;
import dev.codeloop.shared.evidence.diagnosis.Category;
import dev.codeloop.shared.evidence.run.RunStatus;
import dev.codeloop.shared.operations.Loop;
import dev.codeloop.testing.NeedsToolchain;
import dev.codeloop.testing.Tools;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@NeedsToolchain
class RubyStackTest extends StackFixture {

    @BeforeEach
    void library() {
        Tools.require("ruby", "rspec", "rake", "bundle", "rubocop");
        project.write("lib/cart.rb", """
                require "uri"
                module Cart
                  def self.total(*prices) = prices.sum
                  def self.link(text) = URI.parse(text)
                end
                """);
    }

    /** The body starts on line 3. */
    private void spec(String body) {
        project.write("spec/cart_spec.rb", "require 'cart'\nRSpec.describe Cart do\n" + body + "\nend\n");
    }

    /** The body starts on line 4. */
    private void minitest(String body) {
        project.write(
                "test/cart_test.rb",
                "require 'minitest/autorun'\nrequire 'cart'\nclass CartTest < Minitest::Test\n" + body + "\nend\n");
    }

    @Test
    void countsAndPlacesExamplesAndRerunsOne() {
        spec("""
                it("adds") { expect(Cart.total(1, 2)).to eq(3) }
                it("is wrong") { expect(Cart.total(1, 2)).to eq(4) }
                it("links") { Cart.link("a café") }
                it("waits") { skip "port 5555 failed" }
                it("is known to fail") { pending; raise "no" }
                it("starts a run of its own") { system("ruby", "-rminitest/autorun", "-e", "describe(1) { it { flunk } }") }""");
        Loop.assertOutcome(loop.with("LC_ALL", "C").with("SPEC_OPTS", "-e adds").verify(), RunStatus.FAIL, 2, 2, 2);
        assertIssue(Category.EXCEPTION, "lib/cart.rb:4");
        assertThat(rerun(assertCompares("spec/cart_spec.rb:4", "4", "3"))).contains("1 example, 1 failure");
        Loop.assertOutcome(loop.verifyFiltered("adds"), RunStatus.PASS, 1, 0, 0);

        spec("it('adds') { 1 + ) }");
        assertBreaksAt("spec/cart_spec.rb:3");
        project.write("lib/unused.rb", "x = 1\ny = (]\n");
        assertBreaksAt("lib/unused.rb:2");
    }

    @Test
    void takesNoFilterFromTheUsersOwnOptionFiles(@TempDir Path home) throws IOException {
        spec("it('adds') {}\nit('is slow', :slow) { raise }");
        Files.writeString(home.resolve(".rspec"), "--tag ~slow\n");
        project.write(".rspec-local", "--example adds\n");
        Loop.assertOutcome(loop.with("HOME", home.toString()).verify(), RunStatus.FAIL, 1, 1, 0);
    }

    @Test
    void provesNothingWhenRspecLeavesExamplesOut() {
        spec("it('leaves') { exit 0 }\nit('fails') { raise }");
        assertUnproved(loop.verify(), "ended before its tests did");
        spec("RSpec.configure { |c| c.filter_run_when_matching :focus }\nfit('passes') {}\nit('fails') { raise }");
        assertUnproved(loop.verify(), "focused example at ./spec/cart_spec.rb:4");
        spec("it('fails') { raise }");
        project.write(".rspec", "--dry-run");
        assertUnproved(loop.verify(), "dry run");
        project.write(".rspec", "--failure-exit-code 0");
        Loop.assertOutcome(loop.verify(), RunStatus.FAIL, 0, 1, 0);
        assertUnproved(loop.verifyFiltered("nothing"), "no test was found");
    }

    @Test
    void runsMinitestThroughBundlerAndRake() {
        project.write("Gemfile", "gem 'rake'\ngem 'minitest'\n")
                .write(
                        "Rakefile",
                        "require 'rake/testtask'\nRake::TestTask.new { |t| t.pattern = 'test/*_test.rb'; t.ruby_opts << '-rdate' }\n");
        minitest("""
                def test_date = assert(Date)
                def test_total = assert_equal(4, Cart.total(1, 2))
                def test_link = Cart.link("a b")
                def test_later = skip""");
        project.commit();
        Loop.assertOutcome(loop.with("TESTOPTS", "--name=test_date").verify(), RunStatus.FAIL, 1, 2, 1);
        assertIssue(Category.EXCEPTION, "lib/cart.rb:4");
        assertThat(rerun(assertCompares("test/cart_test.rb:5", "4", "3"))).contains("1 runs, 1 assertions, 1 failures");
        configureTests("bundle exec rake test || true");
        Loop.assertOutcome(loop.verifyFiltered("total|later"), RunStatus.FAIL, 0, 1, 1);

        var locked = project.read("Gemfile.lock");
        project.delete(".codeloop/config.json")
                .write("Gemfile", "gem 'rake'\ngem 'minitest'\ngem 'absent-from-this-machine'\n");
        assertLacks(loop, Category.MISSING_DEPENDENCY, "bundle install");
        assertThat(project.read("Gemfile.lock")).isEqualTo(locked);
        assertNeedsToolchain("Install Ruby");
    }

    @Test
    void takesNoExclusionFromTheVariablesOfMinitestsTask() {
        project.write("Rakefile", "require 'minitest/test_task'\nMinitest::TestTask.create\n");
        minitest("def test_adds = pass\ndef test_total = flunk");
        var narrowed = loop.with("FILTER", "--exclude=test_total").with("E", "test_total");
        Loop.assertOutcome(narrowed.verify(), RunStatus.FAIL, 1, 1, 0);
    }

    @Test
    void provesNothingWhenMinitestLeavesTestsOut() {
        minitest("def test_leaves = exit!(0)");
        assertUnproved(loop.verify(), "ended before its tests did");
        minitest("def test_passes = pass\nexit 0\ndef test_fails = flunk");
        assertUnproved(loop.verify(), "exited while the tests were being loaded");
        minitest("def test_passes = pass\nARGV << '-n' << 'test_passes'\ndef test_fails = flunk");
        assertUnproved(loop.verify(), "name filter");
        minitest("def test_later = skip");
        assertUnproved(loop.verify(), "every test was skipped");
        minitest("def test_broken = (]");
        assertBreaksAt("test/cart_test.rb:4");
    }

    @Test
    void runsRailsOwnCommand() {
        Tools.need(
                project.run("gem", "list", "--exact", "railties").contains("railties"), "the gem railties is missing");
        project.write(
                        "bin/rails",
                        "APP_PATH = File.expand_path('../config/application', __dir__)\nrequire 'pathname'\nrequire 'rails/commands'\n")
                .write("config/application.rb", "require 'rails'\nclass Shop < Rails::Application; end\n")
                .write("test/system/browser_test.rb", "raise 'rails test leaves system tests out'\n")
                .write("test/cart_test.rb", """
                        require "active_support/all"
                        class CartTest < ActiveSupport::TestCase
                          parallelize workers: 2
                          test("passes") { assert true }
                          test("is wrong") { assert_equal 4, 3 }
                        end
                        """);
        Loop.assertOutcome(loop.verify(), RunStatus.FAIL, 1, 1, 0);
        assertThat(rerun(assertCompares("test/cart_test.rb:5", "4", "3"))).contains("1 runs");
    }

    @Test
    void runsTestUnitBesideRspecAndRuboCop() {
        spec("it('adds') {}");
        project.write("test/test_cart.rb", """
                        require "test/unit"
                        class TestCart < Test::Unit::TestCase
                          def test_passes = assert(true)
                          def test_wrong = assert_equal(4, 3)
                          def test_later = omit
                        end
                        """)
                .write(
                        ".rubocop.yml",
                        "AllCops:\n  DisabledByDefault: true\n  TargetRubyVersion: 3.0\nLint/UselessAssignment:\n  Enabled: true\n")
                .write("lib/idle.rb", "def idle\n  unused = 1\nend\n");
        Loop.assertOutcome(loop.verify(), RunStatus.FAIL, 2, 1, 1);
        assertIssue(Category.LINT, "lib/idle.rb:2");
        assertThat(rerun(assertIssue(Category.ASSERTION_FAILURE, "test/test_cart.rb:4")))
                .contains("1 tests");
        project.delete(".rubocop.yml");
        Loop.assertOutcome(loop.verifyFiltered("passes|adds"), RunStatus.PASS, 2, 0, 0);
    }
}
