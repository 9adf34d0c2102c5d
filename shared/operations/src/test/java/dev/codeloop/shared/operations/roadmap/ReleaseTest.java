package dev.codeloop.shared.operations.roadmap;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.codeloop.shared.base.problem.ExitCode;
import dev.codeloop.shared.evidence.run.RunStatus;
import dev.codeloop.shared.operations.release.ReleaseResult;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ReleaseTest {
    @TempDir
    Path directory;

    @Test
    void nothingCompletedIsNotAPass() {
        var shop = ShopRoadmap.in(directory);
        assertThat(shop.check().exit()).isEqualTo(ExitCode.INCONCLUSIVE);
        assertThat(shop.release().exit()).isEqualTo(ExitCode.FAILED);
        assertThat(shop.complete("cart").check().passed()).isTrue();
        assertThat(shop.release().blockers())
                .containsExactly("section checkout: ready to start", "section search: ready to start");
    }

    @Test
    void readinessIsOnlyOfThePresentFiles() {
        var shop = ShopRoadmap.in(directory).completeAll();
        assertThat(shop.release().ready()).isTrue();
        assertThat(shop.release().platforms()).singleElement().returns("4 passed", ReleaseResult.Platform::evidence);

        shop.files().write("notes.txt", "later");
        assertThat(shop.statuses()).isEqualTo("completed completed completed");
        assertThat(shop.release().status()).isEqualTo(RunStatus.INCONCLUSIVE);
        shop.loop().verify();
        assertThat(shop.release().blockers()).containsExactly("the gate has not judged these files");
        assertThat(shop.check().passed()).isTrue();
        assertThat(shop.release().ready()).isTrue();
    }

    @Test
    void laterWorkThatBreaksASectionFailsTheCheckAndTheRelease() {
        var shop = ShopRoadmap.in(directory).completeAll();
        shop.project().damage("cart");

        var check = shop.check();
        assertThat(check.status()).isEqualTo(RunStatus.FAIL);
        assertThat(check.sections())
                .map(section -> section.id() + " " + section.status())
                .containsExactly("cart FAIL", "checkout PASS", "search PASS");
        assertThat(shop.status().summary()).isEqualTo("3 of 3 sections completed (1 broken now)");
        assertThat(shop.release().status()).isEqualTo(RunStatus.FAIL);
        assertThat(shop.release().platforms())
                .map(ReleaseResult.Platform::status)
                .containsExactly(RunStatus.FAIL);
    }

    @Test
    void aProofThatHasGoneIsMissedThoughTheGatePasses() {
        var shop = ShopRoadmap.in(directory).completeAll();
        shop.files().delete("parts/search");
        var check = shop.check();
        assertThat(check.summary()).contains("2 of 3", "gate passed");
        assertThat(check.status()).isEqualTo(RunStatus.FAIL);
        assertThat(shop.release().blockers())
                .singleElement()
                .asString()
                .contains("search", "no test of the run matches");
    }

    @Test
    void aFailureOutsideEverySectionStandsInTheWayToo() {
        var shop = ShopRoadmap.in(directory).completeAll();
        shop.project().damage("shop");
        assertThat(shop.check().status()).isEqualTo(RunStatus.FAIL);
        assertThat(shop.release().ready()).isFalse();
    }

    @Test
    void aSectionDoesNotLeaveTheListUnnoticed() {
        var shop = ShopRoadmap.in(directory);
        shop.files().commit();
        shop.files().write(MasterFile.PATH, shop.files().read(MasterFile.PATH).replaceFirst("\\| search.*", ""));
        assertThat(shop.release().notes()).containsExactly("this change takes search out of " + MasterFile.PATH);
        shop.files().delete(MasterFile.PATH);
        assertThatThrownBy(shop::release).hasMessage("this change deletes " + MasterFile.PATH);
    }

    @Test
    void aProjectWithoutSectionsNeedsOnlyItsGate() {
        var shop = ShopRoadmap.in(directory);
        shop.files().delete(MasterFile.PATH);
        assertThat(shop.release().status()).isEqualTo(RunStatus.INCONCLUSIVE);
        shop.loop().verify();
        shop.loop().gate();
        assertThat(shop.release().summary()).startsWith("no sections are listed");
        assertThat(shop.release().ready()).isTrue();
    }
}
