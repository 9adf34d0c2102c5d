package dev.codeloop.shared.operations.roadmap;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.codeloop.shared.base.problem.Problem;
import dev.codeloop.shared.operations.prompt.Prompt;
import dev.codeloop.testing.SectionedProject;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PromptsTest {
    @TempDir
    Path directory;

    @Test
    void eachIsFilledFromTheEvidence() {
        var shop = ShopRoadmap.in(directory).complete("cart");
        assertThat(shop.prompt(Prompt.PLAN, null).text()).contains("completed: cart", "pending: checkout");
        assertThat(shop.prompt(Prompt.IMPLEMENT, "").text())
                .contains("section: checkout", "gate-check --acceptance docs/acceptance/checkout.md", "unproved: ");
        assertThat(shop.prompt(Prompt.REVIEW, "Cart").text())
                .contains("the gate passed", "proved: docs/acceptance/cart.md:1");
        assertThat(shop.prompt(Prompt.RELEASE, null).text()).contains("not ready", "blocker: section search");

        shop.project().damage("cart");
        shop.loop().verify();
        assertThat(shop.prompt(Prompt.REPAIR, null).text()).contains("cart works");
    }

    @Test
    void planningBeginsWithAMasterFileThatIsWrongOrMissing() {
        var shop = ShopRoadmap.in(directory);
        shop.files().replace(MasterFile.PATH, "| cart | |", "| cart | checkout |");
        assertThat(shop.prompt(Prompt.PLAN, null).text()).contains("cart -> checkout -> cart");
        shop.files().delete(MasterFile.PATH);
        assertThat(shop.prompt(Prompt.PLAN, null).text()).contains("there is no " + MasterFile.PATH);
    }

    @Test
    void theProjectsWordsStayInsideTheirBlockAndWithinBounds() {
        var shop = ShopRoadmap.in(directory);
        shop.files()
                .write(SectionedProject.acceptance("cart"), "- [ ] Shows ``` and 語 as typed (test: `a`)\n".repeat(200));
        var prompt = shop.prompt(Prompt.IMPLEMENT, "cart");
        assertThat(prompt.text().lines().filter(line -> line.startsWith("```"))).hasSize(2);
        assertThat(prompt.text()).contains(prompt.omittedLines() + " more lines left out");
        assertThat(prompt.text().getBytes(UTF_8)).hasSizeLessThan(4500);
    }

    @Test
    void aWrongSectionIsRefused() {
        var shop = ShopRoadmap.in(directory);
        assertThatThrownBy(() -> shop.prompt(Prompt.IMPLEMENT, "serch"))
                .isInstanceOfSatisfying(
                        Problem.class, problem -> assertThat(problem.hint()).startsWith("did you mean 'search'"));
        assertThatThrownBy(() -> shop.prompt(Prompt.REPAIR, "cart")).hasMessageContaining("not about one section");
    }
}
