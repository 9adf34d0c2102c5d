package dev.codeloop.shared.integrity.audit;

import static org.assertj.core.api.Assertions.assertThat;

import dev.codeloop.shared.operations.Loop;
import dev.codeloop.testing.NeedsToolchain;
import dev.codeloop.testing.TestProject;
import dev.codeloop.testing.Tools;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@NeedsToolchain
class ComputedTitlesTest {
    @Test
    void aFindingNamesTheCaseThatFailed(@TempDir Path folder) {
        Tools.require("node", "npm");
        var project = TestProject.at(folder)
                .write("package.json", "{\"scripts\": {\"test\": \"node --test\"}}")
                .write("cart.js", "exports.shipping = total => total >= 50 ? 0 : 5;\n")
                .write("cart.test.js", """
                        const test = require('node:test');
                        const assert = require('node:assert');
                        const { shipping } = require('./cart.js');
                        for (const [total, cost] of [[10, 5], [50, 0]]) {
                          test(`shipping for ${total}`, () => { assert.equal(shipping(total), cost); });
                        }
                        """)
                .commit()
                .replace("cart.js", ">=", ">")
                .replace("cart.test.js", ", [50, 0]", "");
        var loop = Loop.on(project);
        loop.verify();

        assertThat(loop.gate().integrity()).singleElement().satisfies(finding -> {
            assertThat(finding.blocks()).isTrue();
            assertThat(finding.message()).startsWith("'shipping for 50' ");
        });
    }
}
