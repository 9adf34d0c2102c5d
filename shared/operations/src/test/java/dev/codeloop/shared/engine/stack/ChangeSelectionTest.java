package dev.codeloop.shared.engine.stack;

import static org.assertj.core.api.Assertions.assertThat;

import dev.codeloop.shared.evidence.run.RunStatus;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ChangeSelectionTest extends StackFixture {

    @ParameterizedTest
    @CsvSource(delimiter = '¦', quoteCharacter = '~', textBlock = """
            docker run app npx jest -o                      ¦ jest -o
            npm test -- --changedSince=main                 ¦ jest --changedSince
            tsc && node_modules/.bin/vitest related a.ts    ¦ vitest related
            turbo run test --filter=...[HEAD^1]             ¦ turbo --filter=...[HEAD^1]
            npx nx affected:test                            ¦ nx affected
            tox -- pytest -q --picked                       ¦ pytest --picked
            bun test --changed                              ¦ bun --changed
            mocha $(git diff --name-only main)              ¦ git diff --name-only
            git diff HEAD --name-only | xargs pytest        ¦ git diff HEAD --name-only
            FILES=$(git ls-files -m); mocha $FILES          ¦ git ls-files -m
            """)
    void namesTheOptionThatSelects(String command, String option) {
        assertThat(ChangeSelection.UNTOUCHED.inForce(command)).contains(option);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "jest --outputFile=a.json && rm -f a.json",
                "jest | grep -o Tests",
                "rm -f jest.log && cp -r .jest -f out",
                "docker compose run jest-tests -f a.yml",
                "vitest run src/related-posts",
                "turbo run test --filter=web",
                "nx run-many -t test",
                "pytest --picked=first --ff --testmon-noselect",
                "eslint $(git diff --name-only) && jest",
                "go test ./... && test -z \"$(git diff --name-only)\"",
                "jest && git diff --exit-code"
            })
    void leavesOtherCommandsAlone(String command) {
        assertThat(ChangeSelection.UNTOUCHED.inForce(command)).isEmpty();
    }

    @Test
    void anOptionThatWasTurnedOffIsNoGap() {
        var selection = new ChangeSelection(List.of("jest -o", "lage test --since main"), "jest"::equals);

        assertThat(selection.inForce("npm test")).contains("lage --since");
    }

    @ParameterizedTest
    @CsvSource({"auto, echo 1..1; echo ok 1", "exit_code, true"})
    void aRunThatCouldNotBeWidenedDoesNotPass(String format, String body) {
        standIn("lage", body);
        var config = "{\"runners\": {\"test\": {\"command\": \"lage test\", \"parse_output\": \"" + format + "\"}}}";

        project.config(config);
        assertThat(loop.verify().status()).isEqualTo(RunStatus.PASS);

        project.config(config.replace("lage test", "lage test --since main"));
        assertUnproved(loop.verify(), "`lage --since` picks tests by what changed");
    }
}
