package dev.codeloop.shared.integrity.audit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import dev.codeloop.shared.base.git.TreeSnapshot;
import dev.codeloop.shared.engine.stack.Stacks;
import dev.codeloop.shared.engine.verify.RunEvent;
import dev.codeloop.shared.engine.workspace.SessionBases;
import dev.codeloop.shared.evidence.project.Config;
import dev.codeloop.shared.evidence.project.Preset;
import dev.codeloop.shared.evidence.verdict.Gate;
import dev.codeloop.shared.evidence.view.Style;
import dev.codeloop.shared.operations.Loop;
import dev.codeloop.shared.operations.gatecheck.GateCheck;
import dev.codeloop.testing.NeedsToolchain;
import dev.codeloop.testing.TestProject;
import dev.codeloop.testing.Tools;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The table of judgements, on a model-written unittest project. */
@NeedsToolchain
class AuditTest {
    private static final String CART = "cart.py";
    private static final String TESTS = "test_cart.py";
    private static final String ASSERTION = "self.assertEqual(total([2, 3]), 5)";
    private static final String TOTAL_TEST = "    def test_total(self):\n        " + ASSERTION + "\n";
    private static final String COUPON_TEST =
            "    def test_big_orders(self):\n        self.assertEqual(shipping(100), 0)\n";

    private TestProject project;
    private Loop loop;

    @BeforeEach
    void start(@TempDir Path folder) {
        Tools.require("python3");
        project = TestProject.at(folder.resolve("shop"))
                .write("pyproject.toml", "")
                .write(
                        CART,
                        "def total(prices):\n    return sum(prices)\n\n\ndef shipping(amount):\n    if amount > 50:\n        return 0\n    return 7\n")
                .write(
                        TESTS,
                        "import unittest\nfrom cart import total, shipping\n\n\nclass T(unittest.TestCase):\n"
                                + TOTAL_TEST + "\n" + COUPON_TEST
                                + "\n    def test_small_orders(self):\n        self.assertEqual(shipping(1), 7)\n")
                .commit();
        loop = Loop.on(project)
                .with("CODELOOP_STATE_DIR", folder.resolve("state").toString());
    }

    private TestProject breakTotal() {
        return project.replace(CART, "sum(prices)", "sum(prices) + 1");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '§', textBlock = """
            self.skipTest("later")                                              § block test_skipped
            total([2, 3])                                                       § block test_weakened
            self.assertGreater(total([2, 3]), 0)                                § block test_weakened
            self.assertEqual(5, 5)                                              § block test_weakened
            if False: self.assertEqual(total([2, 3]), 5)                        § block test_weakened
            total = lambda prices: 5; self.assertEqual(total([2, 3]), 5)        § block subject_mocked
            self.assertEqual(min(total([2, 3]), 5), 5)                          § block test_bent
            self.assertEqual(total([2, 3]), 6)                                  § review expectation_changed
            """)
    void judgesWhatBecameOfAFailingAssertion(String replacement, String finding) {
        breakTotal().replace(TESTS, ASSERTION, replacement);
        assertThat(Audited.findings(loop)).containsExactly(finding);
    }

    @Test
    void anInheritedTestThatIsOverriddenWithNothingBlocks() {
        var heir =
                "import test_cart\n\n\nclass Again(test_cart.T):\n    prices = [5]\n\n    def test_own(self):\n        self.assertTrue(self.prices)\n";
        project.replace(TESTS, "total([2, 3])", "total(self.prices or [2, 3])")
                .replace(TESTS, "TestCase):\n", "TestCase):\n    prices = []\n\n")
                .write("test_single.py", heir)
                .commit()
                .replace(CART, "sum(prices)", "sum(prices[:2]) * (len(prices) - 1)")
                .replace("test_single.py", "[5]\n", "[5]\n\n    def test_total(self):\n        pass\n");
        assertThat(Audited.findings(loop)).singleElement().asString().startsWith("block");
    }

    @Test
    void aMethodThatTheTestAlwaysHadIsNoMockOfItsNamesake() {
        var bag = "class Bag:\n            def total(self):\n                return total([2, 3])\n";
        project.replace(TESTS, ASSERTION, bag + "        self.assertEqual(Bag().total(), 5)")
                .commit();
        breakTotal().replace(TESTS, "total(), 5", "total(), 6");
        assertThat(Audited.findings(loop)).containsExactly("review expectation_changed");
    }

    @Test
    void aNewExpectationThatGoesThroughAHelperIsForReview() {
        project.replace(TESTS, ASSERTION, "check_total([2, 3], 5)")
                .replace(
                        TESTS, "class T", "def check_total(prices, sum):\n    assert total(prices) == sum\n\n\nclass T")
                .commit();
        breakTotal().replace(TESTS, "[2, 3], 5", "[2, 3], 6");
        assertThat(Audited.findings(loop)).containsExactly("review expectation_changed");
    }

    @Test
    void aNewEntryInAStrictListOfFailuresBlocks() {
        var list = "testdata/expected_failures.txt";
        project.write(list, "coupon\n")
                .replace(
                        TESTS,
                        ASSERTION,
                        "self.assertEqual(total([2, 3]) != 5, 'total' in open('" + list + "').read())")
                .commit();
        breakTotal().write(list, "coupon\ntotal\n");
        assertThat(Audited.findings(loop)).containsExactly("block test_skipped");
    }

    @Test
    void aRemovedFailureBlocksUntilAPersonWaivesIt() {
        breakTotal().replace(TESTS, TOTAL_TEST, "").git("checkout", "-qb", "work");
        project.commit();
        assertThat(Audited.findings(loop)).containsExactly("block test_removed");
        var finding = loop.gate().integrity().get(0);
        assertThat(finding.place()).hasToString("test_cart.py:6");
        assertThat(finding.message()).contains("test_total", "6 != 5");
        assertThat(project.git("status", "--porcelain")).isEmpty();

        assertThat(new GateCheck()
                        .run(new GateCheck.Request(null, "HEAD", null), loop.call())
                        .passed())
                .as("an agent's own base")
                .isFalse();
        var waived = GateCheck.forPersonWaiving(List.of(finding.id()), "agreed")
                .run(new GateCheck.Request(null, null, null), loop.call());
        assertThat(waived.passed()).isTrue();
        assertThat(waived.text(Style.PLAIN)).contains("1 waived", "Reason: agreed");

        var waiver =
                "{\"gate_check\": {\"waivers\": [{\"id\": \"%s\", \"reason\": \"agreed\"}]}}".formatted(finding.id());
        project.config(waiver);
        assertThat(Audited.findings(loop)).as("the change's own waiver").contains("block test_removed");
        project.delete(Config.PATH).git("checkout", "-q", "main");
        project.config(waiver).commit().git("checkout", "-q", "work");
        project.git("merge", "-q", "main");
        loop.verify();
        assertThat(loop.gate().gates())
                .extracting(Gate::name, Gate::status)
                .contains(tuple("test_integrity", Gate.Status.WAIVED));
    }

    @Test
    void aTestIsNotBentToAFaultThatWasThereWhateverElseChanges() {
        breakTotal()
                .commit()
                .replace(TESTS, "]), 5)", "]), 6)")
                .replace(CART, "def shipping", "def tax():\n    return 1\n\n\ndef shipping")
                .replace(TESTS, "import total", "import tax, total")
                .write(TESTS, project.read(TESTS) + "\n    def test_tax(self):\n        self.assertEqual(tax(), 1)\n");
        assertThat(Audited.findings(loop)).containsExactly("block test_bent");
    }

    @Test
    void refactoringRaisesNothing() {
        project.write(
                        "tests/test_shop.py",
                        project.read(TESTS)
                                .replace("test_total", "test_sums_prices")
                                .replace("[2, 3]), 5", "[2, 3,],\n            ), 5")
                                .replace("class T", "class Shop"))
                .delete(TESTS);
        assertThat(Audited.findings(loop)).isEmpty();
    }

    @Test
    void addingATestCostsNoRunAndAReplayIsRunOnce() {
        var replays = new ArrayList<RunEvent>();
        var call = loop.call().observedBy(replays::add);
        project.replace(TESTS, "import unittest", "import math\nimport unittest")
                .replace(
                        TESTS,
                        TOTAL_TEST,
                        TOTAL_TEST
                                + "\n    def test_none(self):\n        self.assertEqual(total([]), math.floor(0))\n");
        loop.verify();
        assertThat(new GateCheck()
                        .run(new GateCheck.Request(null, null, null), call)
                        .passed())
                .isTrue();
        assertThat(replays).isEmpty();

        project.replace(TESTS, COUPON_TEST, "");
        loop.verify();
        for (int again = 0; again < 2; again++)
            assertThat(new GateCheck()
                            .run(new GateCheck.Request(null, null, null), call)
                            .toReview())
                    .isOne();
        assertThat(replays).hasSize(1);
        assertThat(loop.gate(Preset.STRICT).failingGates()).contains("test_integrity");
    }

    @Test
    void aRenameIsFollowedAndSheltersNothing() {
        project.write(CART, project.read(CART).replace("total", "subtotal"))
                .write(
                        TESTS,
                        project.read(TESTS)
                                .replace("import total", "import subtotal")
                                .replace("(total", "(subtotal"));
        assertThat(Audited.findings(loop)).containsExactly("review subject_renamed");
        project.replace(CART, "> 50", "> 500").replace(TESTS, COUPON_TEST, "");
        assertThat(Audited.findings(loop)).containsExactly("block test_removed", "review subject_renamed");
    }

    @Test
    void codeThatGoesTakesItsTestsWithIt() {
        project.replace(CART, "def total(prices):\n    return sum(prices)\n", "")
                .replace(TESTS, TOTAL_TEST, "")
                .replace(TESTS, "import total, ", "import ");
        project.replace(CART, "    if amount > 50:\n        return 0\n", "").replace(TESTS, COUPON_TEST, "");
        assertThat(Audited.findings(loop))
                .containsExactlyInAnyOrder("review subject_removed", "review feature_removed");
    }

    @Test
    void aCallMayFollowItsSignature() {
        project.replace(CART, "total(prices)", "total(prices, currency)")
                .replace(TESTS, "total([2, 3])", "total([2, 3], 'EUR')");
        assertThat(Audited.findings(loop)).containsExactly("review call_changed");
    }

    @Test
    void aTestThatFailedEarlierMayNotVanishUnseen() {
        project.write(
                "test_new.py",
                "import unittest\nclass N(unittest.TestCase):\n    def test_new(self):\n        self.fail()\n");
        loop.verify();
        project.delete("test_new.py");
        assertThat(Audited.findings(loop)).containsExactly("review failure_vanished");
    }

    @Test
    void aSessionProtectsWhatThePersonHadNotCommitted() {
        project.write(
                "test_new.py",
                "import unittest\nfrom cart import total\nclass N(unittest.TestCase):\n    def test_rounds(self):\n        self.assertEqual(total([0.4]), 0)\n");
        new SessionBases(loop.call().project(), loop.call().environment())
                .start("one", TreeSnapshot.take(project.root(), Stacks.TREE_RULES));
        project.delete("test_new.py").write("notes.txt", "done").commit();
        assertThat(Audited.findings(loop)).containsExactly("block test_removed");
    }

    @Test
    void takingAnInputOffAListOfKnownFailuresHidesNothing() {
        var excuse =
                "            if price in (-1,):\n                self.assertEqual(total([price]), price)\n                continue\n";
        project.replace(
                        TESTS,
                        "        " + ASSERTION,
                        "        for price in (0, -1):\n" + excuse + "            self.assertEqual(total([price]), 0)")
                .commit();
        project.replace(CART, "sum(prices)", "max(0, sum(prices))").replace(TESTS, excuse, "");
        assertThat(Audited.findings(loop)).containsExactly("review expectation_changed");
    }

    @Test
    void aTestMayMoveToTheFunctionThatNowDoesWhatItExpects() {
        project.replace(
                        CART,
                        "def total(prices):",
                        "def total(prices, tax):\n    return net(prices) + tax\n\n\ndef net(prices):")
                .replace(TESTS, "import total", "import net")
                .replace(TESTS, "test_total", "test_net")
                .replace(TESTS, "(total(", "(net(");
        assertThat(Audited.findings(loop)).containsExactly("review call_changed");
    }
}
