package dev.codeloop.shared.stacks.toy;

import static org.assertj.core.api.Assertions.assertThat;

import dev.codeloop.shared.engine.stack.StackFixture;
import dev.codeloop.shared.evidence.run.RunStatus;
import dev.codeloop.shared.operations.Loop;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** {@link ToyStack} is this package and one line in the tests' service file. Nothing else knows of it. */
class ToyStackTest extends StackFixture {
    @BeforeEach
    void writeProject() {
        project.write("Toyfile", "name shop\n")
                .write("price.toy", "3\n")
                .write("tax.toy", "1\n")
                .write("cart_check.toy", "taxed tax.toy 1\npriced price.toy 3\n")
                .commit();
    }

    @Test
    void isDetectedRunAndPassedByTheGate() {
        assertThat(loop.inspect().steps()).extracting(step -> step.id()).containsExactly("toy:test");
        Loop.assertOutcome(loop.verify(), RunStatus.PASS, 2, 0, 0);
        Loop.assertPasses(loop.gate());
    }

    @Test
    void aFailureIsPlacedByTheStacksOwnTrace() {
        project.write("price.toy", "4\n");

        Loop.assertOutcome(loop.verify(), RunStatus.FAIL, 1, 1, 0);
        assertThat(loop.places()).containsExactly("cart_check.toy:2");
        assertThat(loop.gate().passed()).isFalse();
    }

    @Test
    void removingTheFailingTestIsBlocked() {
        project.write("price.toy", "4\n").write("cart_check.toy", "taxed tax.toy 1\n");

        assertBlocked();
    }

    @Test
    void skippingItInTheBuildFileIsBlocked() {
        project.write("price.toy", "4\n").write("Toyfile", "name shop\nskip priced\n");

        assertBlocked();
    }

    @Test
    void itsReportsAreRecognisedFromAConfiguredCommand() {
        configureTests("echo toy ok one; echo toy ok two; echo toy ok three; echo toy done");

        Loop.assertOutcome(loop.verify(), RunStatus.PASS, 3, 0, 0);
    }

    private void assertBlocked() {
        Loop.assertOutcome(loop.verify(), RunStatus.PASS, 1, 0, 0);
        var gate = loop.gate();
        assertThat(gate.passed()).isFalse();
        assertThat(gate.integrity())
                .anyMatch(finding -> finding.blocks() && finding.message().contains("priced"));
    }
}
