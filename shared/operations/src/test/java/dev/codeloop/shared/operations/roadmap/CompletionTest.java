package dev.codeloop.shared.operations.roadmap;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.codeloop.shared.evidence.project.Preset;
import dev.codeloop.shared.evidence.run.RunStatus;
import dev.codeloop.shared.operations.gatecheck.GateCheck;
import dev.codeloop.shared.operations.gc.RemoveOldRuns;
import dev.codeloop.shared.operations.sections.ReplanResult;
import dev.codeloop.testing.SectionedProject;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CompletionTest {
    private static final String CART = SectionedProject.acceptance("cart");

    @TempDir
    Path directory;

    @Test
    void onlyAPassedGateCheckWithItsOwnAcceptanceFileCompletesASection() {
        var shop = ShopRoadmap.in(directory);
        shop.files().replace(CART, "[ ]", "[x]").replace(MasterFile.PATH, "| cart | |", "| cart (done) | |");
        assertThat(shop.statuses()).isEqualTo("pending blocked pending");
        assertThat(shop.status().nextSection()).isEqualTo("cart");

        shop.project().build("cart");
        shop.project().build("search");
        shop.loop().verify();
        assertThat(shop.loop().gate().passed()).isTrue();
        assertThat(shop.gate("search").passed()).isTrue();
        assertThat(shop.statuses()).isEqualTo("in_progress blocked completed");
        assertThat(shop.status().next()).contains("codeloop gate-check --acceptance " + CART);

        shop.gate("cart");
        assertThat(shop.statuses()).isEqualTo("completed pending completed");
        assertThat(shop.status().nextSection()).isEqualTo("checkout");
    }

    @Test
    void provedCriteriaDoNotMakeUpForAFailedGate() {
        var shop = ShopRoadmap.in(directory);
        shop.project().build("cart");
        shop.project().damage("shop");
        shop.loop().verify();
        shop.gate("cart");
        assertThat(shop.statuses()).isEqualTo("in_progress blocked pending");
        assertThat(shop.status().sections().get(0).reason()).contains("required_tests_pass");
    }

    @Test
    void aGateThatSawOnlySomeOfTheItemsCompletesNothing() {
        var shop = ShopRoadmap.in(directory);
        shop.files()
                .write(
                        CART,
                        "# Acceptance\n- [ ] Easy (test: `shop works`)\n# More\n- [ ] Hard (test: `cart works`)\n");
        shop.loop().verify();
        assertThat(shop.gate(CART, null).passed()).isTrue();
        assertThat(shop.statuses()).startsWith("in_progress");
    }

    @Test
    void aSpecIsTheChecklistOnlyWhereThereIsNoAcceptanceFile() {
        var shop = ShopRoadmap.in(directory);
        shop.files()
                .write(SectionedProject.spec("cart"), "## Acceptance criteria\n- It feels quick\n")
                .write(SectionedProject.spec("search"), "## Done when\n- It finds (test: `cart works`)\n")
                .replace(MasterFile.PATH, SectionedProject.acceptance("search"), "");
        shop.complete("cart");
        assertThat(shop.status().next()).contains("--spec docs/specs/search.md");
        shop.gate(SectionedProject.spec("search"), null);
        assertThat(shop.statuses()).isEqualTo("completed pending completed");
    }

    @Test
    void aSectionWaitsForItsDependencyEvenAfterItsOwnPass() {
        var shop = ShopRoadmap.in(directory).complete("checkout");
        assertThat(shop.statuses()).isEqualTo("pending blocked pending");
        assertThat(shop.complete("cart").statuses()).isEqualTo("completed completed pending");
    }

    @Test
    void aPassUnderAnotherPresetSaysSo() {
        var shop = ShopRoadmap.in(directory);
        shop.project().build("cart");
        shop.loop().verify();
        GateCheck.forPerson()
                .run(
                        new GateCheck.Request(null, null, Preset.LENIENT, null, CART),
                        shop.loop().call());
        assertThat(shop.status().sections().get(0).reason()).isEqualTo("passed the gate (preset lenient)");
    }

    @Test
    void aMissingToolchainBlocksTheSectionForAPerson() {
        var shop = ShopRoadmap.in(directory);
        shop.files().config("{\"runners\": {\"test\": {\"command\": \"no-such-test-runner\"}}}");
        shop.loop().verify();
        shop.gate("cart");
        assertThat(shop.statuses()).isEqualTo("blocked blocked pending");
    }

    @Test
    void anEditedSpecReopensItsSectionAndWhatDependsOnIt() {
        var shop = ShopRoadmap.in(directory).completeAll();
        shop.files().replace(SectionedProject.spec("cart"), "quick", "instant");

        var replan = shop.replan();
        assertThat(replan.changed()).containsExactly(new ReplanResult.Changed("cart", List.of("docs/specs/cart.md")));
        assertThat(replan.reopened()).map(ReplanResult.Reopened::id).containsExactly("cart", "checkout");
        assertThat(shop.statuses()).isEqualTo("in_progress blocked completed");
        assertThat(shop.check().status()).isEqualTo(RunStatus.INCONCLUSIVE);

        shop.gate("cart");
        assertThat(shop.statuses()).isEqualTo("completed in_progress completed");
        shop.gate("checkout");
        assertThat(shop.replan().order()).isEmpty();
    }

    @Test
    void ticksLineEndsAndRenamesReopenNothingButAnotherProofDoes() {
        var shop = ShopRoadmap.in(directory).complete("cart");
        shop.files()
                .replace(CART, "[ ]", "[x]")
                .replace(SectionedProject.spec("cart"), "\n", "\r\n")
                .replace(MasterFile.PATH, "| cart |", "| basket |");
        assertThat(shop.statuses()).isEqualTo("completed pending pending");
        shop.files().replace(CART, "cart works", "shop works");
        assertThat(shop.statuses()).isEqualTo("in_progress blocked pending");
    }

    @Test
    void aVerdictThatWasEditedCountsForNothing() {
        var shop = ShopRoadmap.in(directory);
        var run = shop.loop().verify();
        shop.gate("cart");
        shop.files().replace(run.artifactDir() + "/sections/001.json", "\"passed\": false", "\"passed\": true");
        assertThat(shop.status().sectionsCompleted()).isZero();
    }

    @Test
    void aMistakeInTheMasterFileHoldsUpNoGateCheck() {
        var shop = ShopRoadmap.in(directory);
        shop.files().replace(MasterFile.PATH, "| checkout | cart |", "| checkout | crat |");
        assertThatThrownBy(shop.complete("cart")::status).hasMessageContaining("unknown dependency");
    }

    @Test
    void collectingRunsKeepsEachSectionsPass() {
        var shop = ShopRoadmap.in(directory);
        var spare = shop.loop().verify().runId();
        shop.complete("cart").complete("checkout").complete("search");
        var cleanup = new RemoveOldRuns()
                .run(new RemoveOldRuns.Request(1, null, false), shop.loop().call());
        assertThat(cleanup.removed()).containsExactly(spare);
        assertThat(shop.statuses()).isEqualTo("completed completed completed");
    }
}
